"""The files a post-editor works with: the interlinear text and the lists of words."""
