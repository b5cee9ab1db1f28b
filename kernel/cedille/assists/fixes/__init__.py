"""Quick fixes for errors."""
