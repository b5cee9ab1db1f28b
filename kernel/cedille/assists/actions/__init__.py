"""Actions for a hole, listed in `holes.py`, and for code that has no error."""
