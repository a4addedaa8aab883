"""The compiled lexical database."""
