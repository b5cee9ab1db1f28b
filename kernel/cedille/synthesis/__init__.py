"""Writes Cedille for the checker to judge. Nothing here is trusted."""
