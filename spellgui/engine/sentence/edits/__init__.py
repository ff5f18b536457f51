"""The edit tagger and its edits. May import the rest of `sentence`, and below."""
