"""Comments and tracked changes: their menu, and the margin. May import the tabs, and below."""
