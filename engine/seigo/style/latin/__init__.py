"""Misspelt English words and names in Japanese text."""
