"""The default method, for the mistakes that people make as they type."""
