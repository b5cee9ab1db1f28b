"""One file for each subcommand, which is not imported until it is run, and what they share."""
