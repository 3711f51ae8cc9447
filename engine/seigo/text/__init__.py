"""From bytes to prose to sentences, each character mapped back to its source."""
