"""The recipe of the shipped English model. `python -m spellgui.training.english` runs it."""
