"""The methods of the five papers, as they describe them."""
