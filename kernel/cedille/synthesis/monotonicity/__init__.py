"""Proofs of `Mono ·F` from the structure of `F`, and the reason where there is none.

Nothing here is trusted: a proof is only text until the kernel has checked it.
"""

from cedille.synthesis.monotonicity.explaining import explain_holes
from cedille.synthesis.monotonicity.proving import monotonicity_proof

__all__ = ["explain_holes", "monotonicity_proof"]
