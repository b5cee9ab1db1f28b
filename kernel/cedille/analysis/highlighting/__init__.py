"""Colours and hints in the text."""
