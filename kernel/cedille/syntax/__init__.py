"""Text to surface trees, one declaration at a time."""

DEFAULT_NESTING = 10_000  # not in parser.py, which the command line loads only after reading its arguments
