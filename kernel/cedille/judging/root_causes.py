"""Text that parses, but not as its writer meant. Its other errors follow from that, and wait for it."""

from __future__ import annotations

from cedille.check.problems import Code, Problem
from cedille.syntax import foreign, surface


def keep_causes(node: surface.Declaration, problems: list[Problem]) -> bool:
    """Drop errors, never the last. True if the declaration's classifiers mean nothing as they stand."""
    at = {(each.start, each.end): each for each in reversed(problems) if each.code is not Code.HOLE}
    for part in surface.walk(node) if at else ():
        if isinstance(part, surface.Application):
            _loose_prefix(part, at, problems)
        elif cause := _foreign_word(part, at) or _unknown_kind(part, at):
            problems[:] = [cause]
            return not (
                isinstance(node, surface.Definition) and node.classifier and node.body.start <= cause.start
            )
    return False


def _foreign_word(node: surface.Node, at: dict[tuple[int, int], Problem]) -> Problem | None:
    """`Type`, `fun` or `λx`, where it is no name of the user's."""
    problem = at.get((node.start, node.end))
    if problem is None or not isinstance(node, surface.Name) or not problem.is_unknown_name:
        return None
    if node.text in foreign.WORDS:
        problem.summary = (
            f"`{node.text}` is not in scope; Cedille writes `{foreign.WORDS[node.text]}`, not `{node.text}`"
        )
        return problem
    return problem if foreign.glued_binder(node.text) else None


def _unknown_kind(node: surface.Node, at: dict[tuple[int, int], Problem]) -> Problem | None:
    """In `∀ X: Tpye. X` and in `∀ X. X`, `X` would be taken for a term."""
    if isinstance(node, surface.Abstraction) and node.symbol == "∀" and node.classifier is None:
        return at.get((node.binder.start, node.binder.end))
    if not isinstance(node, surface.Abstraction | surface.Parameter) or not node.binder.text[0].isupper():
        return None
    result = node.classifier
    while isinstance(result, surface.Arrow):
        result = result.body
    problem = at.get((result.start, result.end)) if result else None
    if result is None or problem is None or not problem.is_unknown_name:
        return None
    return _foreign_word(result, at) or problem


def _loose_prefix(
    node: surface.Application, at: dict[tuple[int, int], Problem], problems: list[Problem]
) -> None:
    """`ς f x` is `(ς f) x`."""
    for part in [node.head, *(each.value for each in node.arguments[:-1])]:
        function = part
        while isinstance(function, surface.Symmetry | surface.Epsilon):
            function = function.body
        problem = at.get((function.start, function.end))
        if function is not part and problem in problems and problem and problem.lacks_arguments:
            mark = "ς" if isinstance(part, surface.Symmetry) else "ε"
            problem.summary = (
                f"`{mark}` needs a proof of an equation here, and binds tighter than application; "
                f"put the call in parentheses: `{mark} (f x)`"
            )
            problems[:] = [each for each in problems if not part.end <= each.start < node.end]
            return
