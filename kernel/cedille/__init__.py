"""The Cedille language. Knows nothing of editors."""
