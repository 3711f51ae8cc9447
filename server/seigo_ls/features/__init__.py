"""The features of the Language Server Protocol, one in each module."""
