"""The classes of Parsimonious that lookahead.py extends, without the rest of it, which is slow to load."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec, module_from_spec

__all__ = ["Compound", "Expression", "Lookahead", "OneOf", "Quantifier", "Sequence"]


@contextmanager
def _without_the_rest() -> Iterator[None]:
    """Its `__init__` would build a grammar of grammars, and it takes `re` if `regex` cannot be imported.

    Nothing of this stays in `sys.modules`, so whoever imports Parsimonious later gets all of it.
    """
    before = set(sys.modules)
    if "parsimonious" not in before and (package := find_spec("parsimonious")):
        sys.modules["parsimonious"] = module_from_spec(package)
        sys.modules.setdefault("regex", None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name in set(sys.modules) - before:
            if name.partition(".")[0] in ("parsimonious", "regex"):
                del sys.modules[name]


with _without_the_rest():
    from parsimonious.expressions import Compound, Expression, Lookahead, OneOf, Quantifier, Sequence
