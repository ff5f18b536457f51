"""`spellgui check` and `correct`. May import `cli`'s shared modules, and below."""
