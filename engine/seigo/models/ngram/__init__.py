"""The n-gram models of characters, words and parts of speech."""
