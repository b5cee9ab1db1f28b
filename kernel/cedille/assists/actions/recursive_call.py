"""| suc k, n ➔ suc ●     becomes     | suc k, n ➔ suc (add k n)     or a call of what `&` joins it to"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice, product

from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Filling, Use, filling, titled
from cedille.core.evaluation import Neutral
from cedille.core.terms import Definition, Variable
from cedille.editing.draft import Draft
from cedille.editing.phrases import call
from cedille.editing.trying import try_expression
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.computing.briefly import briefly
from cedille.proving.judgement import Judgement
from cedille.syntax import surface

_MOST_TRIES = 64


def own_functions(draft: Draft, goal: Judgement) -> list[Variable]:
    """Those whose clauses are around the goal, and those that `&` joins them to."""
    names = {
        each.name
        for each in surface.walk(draft.tree)
        if isinstance(each, surface.Definition) and isinstance(each.body, surface.Clauses)
    }
    return [it for it in goal.here.context if not it.definition and _binder(draft, goal, it) in names]


def _binder(draft: Draft, goal: Judgement, variable: Variable) -> surface.Name | None:
    binders = draft.original.trace.binders
    return binders.get(variable) or binders.get(goal.here.ctx.session.original(variable))


def recursive_call(draft: Draft, goal: Judgement, path: Sequence[surface.Node]) -> Iterator[Filling]:
    """The innermost function goes first."""
    clauses = {
        owner.name: clause
        for owner, clause in zip(path, path[2:], strict=False)
        if isinstance(owner, surface.Definition) and isinstance(owner.body, surface.Clauses)
        if isinstance(clause, surface.Clause)
    }
    by_name = {_binder(draft, goal, each): each for each in own_functions(draft, goal)}
    patterns = [it for each in reversed(clauses.values()) for it in each.patterns]
    for name in dict.fromkeys([*reversed(clauses), *by_name]):
        if name is None or name not in by_name:
            continue
        own = _own_arguments(draft, goal, clauses[name]) if name in clauses else []
        is_innermost = name is next(reversed(clauses), None)
        others = [] if is_innermost else _arguments_by_type(draft, goal, by_name[name], patterns)
        for arguments in dict.fromkeys([*others, *own]):
            text = call(name.text, ["●" if each == "_" else each for each in arguments])
            if briefly(goal.here, partial(try_expression, goal.here, text, goal.type)) is not None:
                yield filling(Use.REFINES if "●" in text else Use.CLOSES, *titled(text))


def _own_arguments(draft: Draft, goal: Judgement, clause: surface.Clause) -> list[tuple[str, ...]]:
    """Each is a variable of its pattern, or the pattern as it is. One at least is a part."""
    wholes = tuple(" ".join(draft.text[each.start : each.end].split()) for each in clause.patterns)
    choices = [
        dict.fromkeys([*(each.name for each in _variables(draft, goal, [pattern])), whole])
        for pattern, whole in zip(clause.patterns, wholes, strict=True)
    ]
    return [each for each in islice(product(*choices), _MOST_TRIES) if each != wholes]


def _arguments_by_type(
    draft: Draft, goal: Judgement, function: Variable, patterns: Sequence[surface.Node]
) -> list[tuple[str, ...]]:
    """Each is a variable of some pattern, if one is of its datatype. One at least is a part."""
    here, known = goal.here, _variables(draft, goal, patterns)
    parts = {it.name for it in known if _binder(draft, goal, it) not in patterns}
    choices = [
        [it.name for it in known if _datatype(here, it) is _datatype(here, parameter)] or ["_"]
        for parameter, _ in here.telescope(classifier_of(function))
        if not parameter.erased
    ]
    return [each for each in islice(product(*choices), _MOST_TRIES) if parts.intersection(each)]


def _datatype(here: Vocabulary, variable: Variable) -> Definition | None:
    type_ = here.machine.whnf(classifier_of(variable))
    return type_.head if isinstance(type_, Neutral) and isinstance(type_.head, Definition) else None


def _variables(draft: Draft, goal: Judgement, patterns: Sequence[surface.Node]) -> list[Variable]:
    """The unerased ones that these bind, and that nothing hides."""
    seen = {_binder(draft, goal, it): it for it in goal.here.variables.values() if not it.erased}
    names = [it for each in patterns for it in surface.walk(each) if isinstance(it, surface.Name)]
    return [seen[each] for each in names if each in seen]
