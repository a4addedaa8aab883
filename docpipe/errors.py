"""The errors a user can cause and mend. Each prints as one line, with no traceback."""


class DocpipeError(Exception):
    """Bad input. The message names the file, the cause and the remedy."""


class UsageError(DocpipeError):
    """A wrong call, such as an unknown engine or language pair."""
