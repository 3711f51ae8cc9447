"""Each subcommand is a module here, whose `run` takes the arguments and returns the exit status."""
