"""What holds for English alone. May import `detect.check` and below."""
