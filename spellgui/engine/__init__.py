"""Reads models and answers; writes nothing. May import `text`."""
