"""The trained models and the bundle that holds them."""
