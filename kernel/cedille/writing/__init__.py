"""Whole modules, written out in another form."""
