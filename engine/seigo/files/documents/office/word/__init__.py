"""Read a Word file's paragraphs, and write edits as tracked changes and findings as comments."""
