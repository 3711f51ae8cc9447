"""`--format html` writes one page for an author or an editor. The page loads nothing."""
