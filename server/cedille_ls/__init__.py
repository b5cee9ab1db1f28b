"""The command line and the language server."""

__version__ = "0.3.0"
