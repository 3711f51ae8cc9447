"""What was found in each sentence, kept in the user's cache folder from one run to the next."""
