"""The application, its window, and what the window's parts share.

May import `service` and below. Its folders stand in this order: `files`, `panels`, `printing`,
`tab`, `editor`, `widgets`, `appearance`.
"""
