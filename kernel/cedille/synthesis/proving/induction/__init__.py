"""Equations about datatypes, by induction. It works on first-order terms, and writes Cedille only at the end."""
