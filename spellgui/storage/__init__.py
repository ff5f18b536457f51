"""The writer's files."""
