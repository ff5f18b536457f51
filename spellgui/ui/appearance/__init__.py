"""Colours, fonts, icons, and the window's names for things. May import `service` and below."""
