"""`--format html`: one page for an author or an editor, which loads nothing."""
