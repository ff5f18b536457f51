"""The worker thread, its queue and its messages."""
