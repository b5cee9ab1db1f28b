"""Which of many names may bear on a goal, told from the syntax of their types, with no reduction."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from cedille.check.aliases import Alias
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, constructor_of
from cedille.core.terms import Binding, Definition, Equation, Quantifier, Sort, Term, Variable
from cedille.core.traversal import subterms
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import briefly
from cedille.proving.computing.erased_syntax import Nesting, names_in, nestings
from cedille.proving.judgement import Judgement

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


def relevance(goal: Judgement, names: Mapping[str, Alias]) -> dict[str, tuple[bool, int, int]]:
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
            (nested <= goal.nestings, len(nested), len(side & goal.definitions))
            for side, nested in has.sides
            if side & goal.definitions and all(map(constructor_of, side - goal.definitions))
        ]
        if fits:
            found[name] = max(fits)
        elif not has.heads.isdisjoint(heads):
            found[name] = True, constructor_of(definition) is not None, 0
    return found


def likeliest(goal: Judgement, names: Mapping[str, Alias], most: int) -> list[str]:
    """Among equals, in the order of `names`."""
    found = relevance(goal, names)
    return sorted(found, key=found.__getitem__, reverse=True)[:most]


def eliminators(names: Mapping[str, Alias]) -> Iterator[str]:
    """Those whose types end in a variable, as that of an induction principle does."""
    for name, alias in names.items():
        definition = alias.target
        if isinstance(definition, Definition) and definition.sort is Sort.TERM and not definition.datatype:
            heads = _conclusion_of(definition).heads
            if any(isinstance(each, Variable) and _is_a_family(each, definition) for each in heads):
                yield name


def _is_a_family(variable: Variable, definition: Definition) -> bool:
    calls = (spine_of(each) for each in subterms(definition.classifier))
    return any(head is variable and arguments for head, arguments in calls)
