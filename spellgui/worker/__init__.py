"""Threads and their queues, and the jobs that they run. May import Qt, `service` and below."""
