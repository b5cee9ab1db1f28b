"""Checking what could be repaired of a declaration that does not parse."""

from __future__ import annotations

import re

from cedille.check.aliases import BROKEN, give_body
from cedille.check.context import Scope
from cedille.check.problems import Code, Problem
from cedille.core.budget import Budget
from cedille.core.terms import FAILED_TERM, FAILED_TYPE, Definition, Sort
from cedille.judging.declarations import Checked, check_declaration
from cedille.syntax import surface
from cedille.syntax.document import Piece
from cedille.syntax.recovery import names_defined

_REPAIR_STEPS = 50_000
_equals = re.compile(r"(?<![:=])=(?![=>])")


def check_broken(piece: Piece, scope: Scope, tracing: bool) -> Checked:
    """The syntax error is the only one. What was repaired is checked for its trace and its classifier."""
    tree, failure = piece.tree, piece.failure
    assert failure is not None
    checked = Checked({})
    if tree is not None and not isinstance(tree, surface.Import):
        checked = check_declaration(tree, scope, Budget(_REPAIR_STEPS), tracing=tracing)
    symbols = {piece.text[each.start : each.end]: each for each in failure.misreadings}
    checked.uses |= {symbol: scope.lookup(symbol) for symbol in symbols}
    fault = next((each for symbol, each in symbols.items() if checked.uses[symbol] is None), failure)
    checked.problems = [Problem(fault.start, fault.end, Code(fault.code), fault.message)]
    checked.exhausted = checked.unverified = False
    checked.judged = ()
    checked.warnings = []
    if (
        isinstance(tree, surface.Definition)
        and tree.classifier
        and _equals.search(piece.text, tree.classifier.end, failure.end)
    ):
        for alias in checked.defines.values():
            if isinstance(alias.target, Definition):
                give_body(alias.target, FAILED_TERM if alias.target.sort is Sort.TERM else FAILED_TYPE)
                alias.target.verified = None
    else:
        checked.defines = {}
    names = [name for name in names_defined(piece.text) if name not in checked.defines]
    checked.uses |= {name: scope.lookup(name) for name in names}
    lost = {name: BROKEN for name in names if checked.uses[name] in (None, BROKEN)}
    checked.defines = {**checked.defines, **lost}
    return checked
