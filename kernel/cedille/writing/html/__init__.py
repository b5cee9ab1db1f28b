"""Checked modules as a static site of linked pages."""
