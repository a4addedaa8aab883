"""Learns preference weights, word counts and parser scores from parallel text."""
