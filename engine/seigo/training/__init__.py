"""From a corpus to a model bundle."""
