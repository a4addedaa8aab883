"""Typeset plain text: layout made of spaces, rules and frames, with no markup."""

from docpipe.formats.typeset.document import read

__all__ = ["read"]
