"""What keeps a fix from harming its file. Imports no model."""
