"""Training, mining and evaluation. A check never imports this package."""
