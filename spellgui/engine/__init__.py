"""Reads models and answers questions; writes nothing."""
