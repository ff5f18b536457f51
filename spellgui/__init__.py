"""Spelling correction that learns the writer."""
