"""Finds and ranks the corrections of one word. May import `engine.personal` and below."""
