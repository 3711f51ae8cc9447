"""What every part needs to speak to a writer in Japanese or English."""
