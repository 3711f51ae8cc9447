"""`seigo-ls`, the language server. Its interface is the protocol; it exports no Python names."""
