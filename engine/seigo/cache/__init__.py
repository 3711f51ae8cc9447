"""What was found in each sentence, kept encrypted in the user's cache folder between runs."""
