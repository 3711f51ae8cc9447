"""The network, its heads, and the tables that they read."""
