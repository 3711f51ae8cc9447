"""The check of one document, from its prose to its findings, and again after an edit."""
