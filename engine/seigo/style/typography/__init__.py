"""The rare one of two ways to write digits, letters, marks or spaces."""
