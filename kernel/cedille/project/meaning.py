"""Keeping a name's identity when a re-check gives it the meaning it had, so that its users are left alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cedille.check.aliases import AMBIGUOUS, BROKEN, Alias, quantify
from cedille.core.alpha_equivalence import alike
from cedille.core.terms import STAR, Definition, Parameter, Term
from cedille.judging.declarations import Checked


def keep_parameters(header: Checked, old: tuple[Parameter, ...], before: Mapping[str, Alias | None]) -> None:
    """Give the header the `old` parameters in place of its own, if they are alike."""
    new = header.parameters
    if (
        header.abandoned
        or len(new) != len(old)
        or not alike(quantify(new, STAR, None), quantify(old, STAR, None))
    ):
        return
    kept = {each.variable.name: each.variable for each in reversed(old)}
    header.parameters = old
    header.defines = {
        name: alias if (alias := before.get(name)) and alias.target is kept[name] else Alias(kept[name])
        for name in header.defines
    }


def keep_definitions(new: Mapping[str, Alias], before: Mapping[str, Alias | None]) -> Mapping[str, Alias]:
    """The names of one declaration refer to each other, so either all keep their identity or none."""
    old = {name: alias for name in new if (alias := before.get(name)) is not None}
    if len(old) < len(new):
        return new
    if any(alias.operator for alias in (*new.values(), *old.values())):
        return keep_imported(new, before)
    assumed: dict[Term, Term] = {new[name].target: old[name].target for name in new}
    return old if all(_same_definition(new[name], old[name], assumed) for name in new) else new


def _same_definition(new: Alias, old: Alias, assumed: dict[Term, Term]) -> bool:
    """Others see a definition through its classifier and its erasure alone. But once the second kernel
    accepts it for the first time, its users must be checked again, for that could not judge them."""
    a, b = new.target, old.target
    if not (isinstance(a, Definition) and isinstance(b, Definition)):
        return new is old
    return (
        (a.name, a.module, a.sort, a.opaque, a.body is None)
        == (b.name, b.module, b.sort, b.opaque, b.body is None)
        and (b.verified is not None or a.verified is None)
        and _outline(a) == _outline(b)
        and new.arguments == old.arguments
        and alike(a.classifier, b.classifier, assumed)
        and alike(a.body or STAR, b.body or STAR, assumed)
    )


def _outline(definition: Definition) -> object:
    datatype = definition.datatype
    constructors = datatype and [each.constructor.definition.name for each in datatype.signatures]
    return [each.variable.erased for each in definition.parameters], constructors


def keep_imported(new: Mapping[str, Alias], before: Mapping[str, Alias | None]) -> Mapping[str, Alias]:
    kept = {}
    for name, alias in new.items():
        old = before.get(name)
        if old is not None and old is not alias and old.operator == alias.operator and _same_term(old, alias):
            kept[name] = old
    return {**new, **kept} if kept else new


def _same_term(a: Alias, b: Alias) -> bool:
    return a.target is b.target and alike(a.term, b.term)


def one_operator(imported: Sequence[Alias]) -> Alias:
    """What an operator means that several imports bring."""
    first = imported[0]
    if BROKEN in imported:
        return BROKEN
    groupings = {each.operator and (each.operator.keyword, each.operator.level) for each in imported}
    return first if len(groupings) == 1 and all(_same_term(first, each) for each in imported) else AMBIGUOUS
