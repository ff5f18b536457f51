"""The server's switch, its preferences page and its tray. May import `ui.widgets` and below."""
