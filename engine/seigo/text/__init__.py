"""Turn a file's text into prose and sentences, and map each character back to its source."""
