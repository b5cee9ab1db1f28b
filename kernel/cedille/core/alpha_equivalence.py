"""Whether two terms are written alike, up to the objects that stand for their bound variables."""

from __future__ import annotations

from collections.abc import Mapping

from cedille.core.terms import Annotated, Binding, Constructor, Match, Term, Variable
from cedille.core.traversal import scopes

_MOST_NODES = 50_000


def alike(left: Term, right: Term, assumed: Mapping[Term, Term] = {}, *, names: bool = True) -> bool:
    """`assumed` pairs names on the left with names on the right. `names` compares binders' names too.

    Shared subterms can make a term exponentially large, so past `_MOST_NODES` the answer is no.
    """
    room = _MOST_NODES
    partner = dict(assumed)
    reverse = {value: key for key, value in partner.items()}

    def same(a: Term, b: Term) -> bool:
        nonlocal room
        room -= 1
        if room < 0 or type(a) is not type(b) or _label(a) != _label(b):
            return False
        if isinstance(a, Constructor) and isinstance(b, Constructor):
            return same(a.definition, b.definition)
        parts = scopes(a, erased=False)
        if not parts:
            return partner.get(a, a) is b and (a is not b or reverse.get(b, b) is a)
        if isinstance(a, Match) and isinstance(b, Match):
            for case, other in zip(a.cases, b.cases, strict=True):
                if not same(case.constructor, other.constructor):
                    return False
        for (bound, part), (other_bound, other_part) in zip(parts, scopes(b, erased=False), strict=True):
            if not under(bound, other_bound, part, other_part):
                return False
        return True

    def under(xs: tuple[Variable, ...], ys: tuple[Variable, ...], a: Term, b: Term) -> bool:
        if not xs and not ys:
            return same(a, b)
        if not xs or not ys:
            return False
        x, y = xs[0], ys[0]
        if x.sort is not y.sort or (names and x.name != y.name):
            return False
        outer = partner.get(x, x), reverse.get(y, y)
        partner[x], reverse[y] = y, x
        result = under(xs[1:], ys[1:], a, b)
        partner[x], reverse[y] = outer
        return result

    return same(left, right)


def _label(term: Term) -> object:
    """All that tells two nodes of one class apart, besides their subterms."""
    if isinstance(term, Annotated):
        return term.form
    if isinstance(term, Binding):
        return term.quantifier
    if isinstance(term, Constructor):
        return term.shape
    if isinstance(term, Match):
        patterns = [[variable.erased for variable in case.variables] for case in term.cases]
        return term.motive is None, term.witness is None, term.datatype is None, len(term.recursion), patterns
    return None
