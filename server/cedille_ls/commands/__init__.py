"""One file for each subcommand. None is imported until it is run."""
