"""Leaving out the annotations of a declaration that the checker can do without.

All of one kind are left out at once. Each fault then brings back the nearest, until there is none.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from cedille.core.erasure import sort_of
from cedille.core.terms import Sort
from cedille.editing.edits import Edit, edited, outermost
from cedille.editing.trying import Trial
from cedille.syntax import surface

_LONGEST = 200_000  # characters; nobody reads more, and each round checks them all


class _Kind(Enum):
    CAST = auto()
    ASCRIPTION = auto()
    REWRITE = auto()
    TYPE_ARGUMENTS = auto()
    GUIDE = auto()
    UNFOLDED_GUIDE = auto()
    MOTIVE = auto()


class _Annotation(NamedTuple):
    """`cuts` take it out of `node`."""

    kind: _Kind
    node: surface.Node
    cuts: list[Edit]


def pruned(
    trial: Trial, parts: Callable[[Trial], list[surface.Node]], check: Callable[[str], Trial | None]
) -> Trial:
    """`trial` has no fault, and nor has the result. Only its `parts` change."""
    for kind in _Kind if len(trial.text) <= _LONGEST else ():
        dropped = [each for each in _annotations(trial, parts(trial)) if each.kind is kind]
        while dropped and (shorter := check(edited(trial.text, cuts := _cuts(dropped)))):
            if not shorter.faults:
                trial = shorter
                break
            needed = {_to_blame(dropped, _before(cuts, each.start)) for each in shorter.faults}
            dropped = [each for each in dropped if each.node not in needed]
    return trial


def without_faulty_annotations(trial: Trial, parts: list[surface.Node]) -> str:
    """The elaborator may leave a term untyped inside a type, which plain Cedille does not allow."""
    places = [each.start for each in trial.faults]
    faulty = [
        each
        for each in _annotations(trial, parts)
        if any(cut.start <= place < cut.end for cut in each.cuts for place in places)
    ]
    return edited(trial.text, _cuts(faulty))


def _cuts(annotations: Iterable[_Annotation]) -> list[Edit]:
    return outermost(cut for each in annotations for cut in each.cuts)


def _before(cuts: list[Edit], offset: int) -> int:
    """Where an offset was before the cuts."""
    for cut in cuts:
        if cut.start > offset:
            break
        offset += cut.end - cut.start - len(cut.text)
    return offset


def _to_blame(annotations: list[_Annotation], offset: int) -> surface.Node:
    """The innermost around the offset, or else the nearest, for choice before it."""
    nodes = [each.node for each in annotations]
    if around := [each for each in nodes if each.start <= offset < each.end]:
        return min(around, key=lambda each: each.end - each.start)
    return min(nodes, key=lambda each: (each.start > offset, abs(offset - each.end)))


def _annotations(trial: Trial, parts: list[surface.Node]) -> Iterator[_Annotation]:
    pending: list[tuple[surface.Node, surface.Node]] = [(each, trial.tree) for each in parts]
    while pending:
        node, parent = pending.pop()
        pending += [(each, node) for each in surface.children(node)]
        match node:
            case surface.Phi(proof=surface.Beta()) if _is_inclusion(node.typed):
                yield _Annotation(_Kind.CAST, node, _all_but(node.typed, node, parent))
            case surface.Chi():
                yield _Annotation(_Kind.ASCRIPTION, node, _all_but(node.body, node, parent))
            case surface.Delta(type=surface.Node(end=end)):
                yield _Annotation(_Kind.ASCRIPTION, node, [Edit(node.start + 1, end, "")])
            case surface.Definition(classifier=surface.Node(end=end)):
                yield _Annotation(_Kind.ASCRIPTION, node, [Edit(node.name.end, end, "")])
            case surface.Rho(body=surface.Delta()):  # which meets any goal
                yield _Annotation(_Kind.REWRITE, node, _all_but(node.body, node, parent))
            case surface.Rho(guide=surface.Guide(end=end) as guide):
                yield _Annotation(_Kind.GUIDE, node, [Edit(node.proof.end, end, "")])
                if any(isinstance(each, surface.Match) for each in surface.walk(guide)):  # as `ρ+` leaves it
                    cuts = [Edit(node.start + 1, node.start + 1, "+"), Edit(node.proof.end, end, "")]
                    yield _Annotation(_Kind.UNFOLDED_GUIDE, node, cuts)
            case surface.Match(motive=surface.Node(end=end)):
                yield _Annotation(_Kind.MOTIVE, node, [Edit(node.scrutinee.end, end, "")])
            case surface.Application() if cuts := _type_arguments(trial, node):
                yield _Annotation(_Kind.TYPE_ARGUMENTS, node, cuts)


def _is_inclusion(node: surface.Node) -> bool:
    """`to/D … t`, which reduces to `t`."""
    node = surface.unparenthesised(node)
    head = node.head if isinstance(node, surface.Application) else None
    return isinstance(head, surface.Name) and head.text.rpartition(".")[2].startswith("to/")


def _all_but(kept: surface.Node, node: surface.Node, parent: surface.Node) -> list[Edit]:
    """With the parentheses that are then left over."""
    kept = surface.unparenthesised(kept)
    whole = parent if isinstance(parent, surface.Parens) and isinstance(kept, surface.Name) else node
    return [Edit(whole.start, kept.start, ""), Edit(kept.end, whole.end, "")]


def _type_arguments(trial: Trial, node: surface.Application) -> list[Edit]:
    """Those of a term that another argument follows."""
    entry = trial.trace.entries.get(node.head)
    if entry is None or sort_of(entry.term) is not Sort.TERM:
        return []
    arguments = node.arguments[:]
    while arguments and arguments[-1].mode is surface.Mode.TYPE:
        arguments.pop()
    pairs = zip([node.head, *arguments], arguments, strict=False)
    return [Edit(before.end, each.end, "") for before, each in pairs if each.mode is surface.Mode.TYPE]
