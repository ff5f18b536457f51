"""Checks, suggests and learns for every client. Knows no Qt. May import `learning` and below."""
