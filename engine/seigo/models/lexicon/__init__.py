"""What is known of words: their analysis, their readings, and how they combine."""
