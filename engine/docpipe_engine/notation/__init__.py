"""Reads, validates and compiles rules and entries."""
