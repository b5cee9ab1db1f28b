"""Actions and fixes. Each has a file that opens with a before and after, and a line in a list."""
