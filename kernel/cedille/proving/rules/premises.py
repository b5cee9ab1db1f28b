"""Which of many names may bear on a goal, told from the syntax of their types, with no reduction."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from cedille.check.aliases import Alias
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, constructor_of
from cedille.core.terms import Binding, Definition, Equation, Quantifier, Sort, Term
from cedille.printing.naming import spine_of
from cedille.proving.rules.goals import Goal, Nesting, briefly, names_in, nestings

_MOST_UNFOLDINGS = 4


@dataclass(frozen=True, slots=True)
class _Conclusion:
    """What a type ends in: the `heads` that it unfolds through, and the names on each side of an equation."""

    heads: frozenset[Term]
    sides: tuple[tuple[frozenset[Definition], frozenset[Nesting]], ...]


def _conclusion(type_: Term) -> _Conclusion:
    heads: set[Term] = set()
    given: frozenset[Definition] = frozenset()
    for _ in range(_MOST_UNFOLDINGS):
        while isinstance(type_, Binding) and type_.quantifier is not Quantifier.IOTA:
            type_ = type_.body
        if isinstance(type_, Equation):
            both = erase(type_.left), erase(type_.right)
            return _Conclusion(frozenset(heads), tuple((given | names_in(e), nestings(e)) for e in both))
        head = spine_of(type_)[0]
        heads.add(head)
        if not isinstance(head, Definition) or head.body is None:
            break
        given |= {each for each in names_in(type_) if each.sort is Sort.TERM}
        type_ = head.body
    return _Conclusion(frozenset(heads), ())


@lru_cache(maxsize=1 << 14)
def _conclusion_of(definition: Definition) -> _Conclusion:
    return _conclusion(definition.classifier)


def relevance(goal: Goal, names: Mapping[str, Alias]) -> dict[str, tuple[bool, int, int]]:
    """The names that may prove or rewrite the goal. The greater their value, the likelier."""
    wanted = _conclusion(goal.forms[0])
    value = briefly(goal.here, lambda: goal.here.machine.whnf(goal.type))
    heads = wanted.heads | ({value.head} if isinstance(value, Neutral) else set())
    found = {}
    for name, alias in names.items():
        definition = alias.target
        if not isinstance(definition, Definition) or definition.sort is not Sort.TERM:
            continue
        if definition.datatype and not constructor_of(definition):
            continue
        has = _conclusion_of(definition)
        fits = [
            (nested <= goal.nestings, len(nested), len(side & goal.names))
            for side, nested in has.sides
            if side & goal.names and all(map(constructor_of, side - goal.names))
        ]
        if fits:
            found[name] = max(fits)
        elif not has.heads.isdisjoint(heads):
            found[name] = True, constructor_of(definition) is not None, 0
    return found


def likeliest(goal: Goal, names: Mapping[str, Alias], most: int) -> list[str]:
    """Among equals, in the order of `names`."""
    found = relevance(goal, names)
    return sorted(found, key=found.__getitem__, reverse=True)[:most]
