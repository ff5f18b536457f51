"""Says words with the system's voices. May import `service` and below, and knows no widget."""
