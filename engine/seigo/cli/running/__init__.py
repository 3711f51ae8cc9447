"""A run chooses the files, checks them, and keeps count of what it checked and skipped."""
