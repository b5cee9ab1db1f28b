"""Text to surface trees, one declaration at a time."""
