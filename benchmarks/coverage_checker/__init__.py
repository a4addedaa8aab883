"""Judges docpipe's output with readers of its own. Only `trial` touches docpipe, by its public API."""
