"""The checks of wording: honorifics, idioms, redundancy and register."""
