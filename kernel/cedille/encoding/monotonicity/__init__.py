"""Proofs of `Mono ·F` from the structure of `F`, and the reason where there is none.

Nothing here is trusted: a proof is only text until the kernel has checked it.
"""
