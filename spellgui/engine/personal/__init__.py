"""All that adapts to one writer: what is known of them, and its part in checking and ranking.

`own_slips` may import `engine.detect`, `ranking` and `words` parts of `engine.suggest`, and the
rest `engine.model` and below.
"""
