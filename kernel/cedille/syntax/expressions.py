"""The classes of Parsimonious that lookahead.py extends."""

import sys

# Parsimonious takes `re` when it cannot import `regex`, which is slow to load and never used here.
if "regex" not in sys.modules:
    sys.modules["regex"] = None  # type: ignore[assignment]
    try:
        import parsimonious  # noqa: F401
    finally:
        del sys.modules["regex"]

from parsimonious.expressions import Compound, Expression, Lookahead, OneOf, Quantifier, Sequence

__all__ = ["Compound", "Expression", "Lookahead", "OneOf", "Quantifier", "Sequence"]
