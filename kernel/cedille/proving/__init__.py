"""Proof search. It only proposes: both kernels judge what it writes."""
