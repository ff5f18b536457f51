"""The application, its window, and what the window's parts share.

May import `service` and below. `tests/test_imports.py` has the order of its parts.
"""
