"""Define, train and export the network."""
