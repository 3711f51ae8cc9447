"""`seigo-ls` is the language server. Its interface is the protocol; it exports no Python names.

The editor's messages arrive in `features`. An edit changes a `Document`, the `scheduler` checks it
with the engine's public API, and `publishing` sends the findings back as diagnostics. The
scheduler also follows the closed files, once the workspace has been checked.
"""
