"""Trains the edit tagger on edited prose into which errors are put. `__main__` is the recipe.

May import the rest of `training`, and below.
"""
