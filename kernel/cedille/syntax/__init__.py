"""Text to surface trees, one declaration at a time."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec, module_from_spec
from typing import Any

__all__ = ["expressions"]


@contextmanager
def _only_what_is_named() -> Iterator[None]:
    """Importing Parsimonious builds its reader of grammars and loads `regex`. Both are slow, and unused here.

    So inside, its `__init__` does not run, and it falls back to `re`.
    """
    spec = find_spec("parsimonious")
    stand_ins: dict[str, Any] = {"parsimonious": spec and module_from_spec(spec), "regex": None}
    added = stand_ins.keys() - sys.modules.keys()
    sys.modules.update({name: stand_ins[name] for name in added})
    try:
        yield
    finally:
        for name in added:
            del sys.modules[name]


with _only_what_is_named():
    from parsimonious import expressions
