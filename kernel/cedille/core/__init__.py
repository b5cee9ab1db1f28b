"""Core terms, and all that can be done with them without typing them."""
