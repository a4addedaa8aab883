"""From characters to every reading of every word, and from lemmas back to forms."""
