"""Equations about datatypes, by induction: on first-order terms, with Cedille written only at the end."""
