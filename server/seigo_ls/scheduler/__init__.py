"""Decide what is checked and when: the open documents, and the workspace's closed files."""
