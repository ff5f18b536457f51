"""Serves other programs by LanguageTool's HTTP protocol. May import `service` and below."""
