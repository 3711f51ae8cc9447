"""The checks that need no network. Each is a `Linter`, and `registry.py` lists them."""
