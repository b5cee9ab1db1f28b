"""A declaration rewritten so that `&` can join it to others: with no period, and with all its comments.

f : T = λ n. λ m. μ ih. n { zero ➔ m | suc k ➔ ih k }.     is     f : T | zero, m ➔ m | suc k, m ➔ f k m
data Forest (A: ★): ★ = many: Tree ·A ➔ Forest.            is     Forest: ★ = many: Tree ➔ Forest
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from cedille.editing.edits import Edit, comments_between, edited
from cedille.editing.vocabulary import Unwritable
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Member:
    """The period, if one is to follow, goes between `text` and the `comments` that end it."""

    text: str
    comments: str


def datatype_as_member(
    text: str, nodes: Sequence[surface.Data], first: surface.Data, names: Collection[str], line_break: str
) -> Member:
    """The members have the parameters of the `first`, and do not pass them to each other."""
    head, edits = nodes[0], []
    parameters = [each.binder.text for each in first.parameters]
    if _parameters(head) != _parameters(first):
        raise Unwritable
    if head is not first:
        edits.append(_dropped(text, 0, head.name.start, line_break))
        if head.parameters:
            edits.append(_dropped(text, head.name.end, head.parameters[-1].end, line_break))
    every = [it for each in nodes for it in surface.walk(each)]
    parentheses = {each.inner: each for each in every if isinstance(each, surface.Parens)}
    for node in every if parameters else ():
        if isinstance(node, surface.Application) and (name := _name(node.head)) in names:
            passed = node.arguments[: len(parameters)]
            if [_name(each.value) for each in passed] == parameters:
                whole = parentheses.get(node, node) if passed == node.arguments else node
                end = whole.end if passed == node.arguments else passed[-1].end
                edits.append(_dropped(text, whole.start, end, line_break, name))
    end = nodes[-1].constructors[-1].end if nodes[-1].constructors else len(text) - 1
    return Member(edited(text[:end], edits), comments_between(text, end, len(text), line_break))


def _parameters(node: surface.Data) -> list[tuple[type, str]]:
    return [(type(it), _name(it)) for each in node.parameters for it in surface.walk(each)]


def function_as_member(text: str, node: surface.Definition, line_break: str, *, lifts: bool) -> Member:
    """Its `λ`s become patterns. If it `lifts`, so do the cases of a match on one of their variables."""
    if node.classifier is None or node.opaque:
        raise Unwritable
    if isinstance(node.body, surface.Clauses):
        return Member(text[: node.body.end], comments_between(text, node.body.end, len(text), line_break))
    body, binders = node.body, list[surface.Abstraction]()
    while isinstance(bare := surface.unparenthesised(body), surface.Abstraction) and bare.symbol in "λΛ":
        body, binders = bare.body, [*binders, bare]
    variables = [each.binder.text for each in binders if each.symbol == "λ"]
    edits = list(_without_recursion(text, node.name.text, variables, bare, line_break))
    renamed = _as_in_the_signature(node.classifier, binders, body)
    edits += [it for it in renamed if not any(each.start <= it.start < each.end for each in edits)]

    def written(part: surface.Node) -> str:
        inside = [each for each in edits if part.start <= each.start and each.end <= part.end]
        return edited(text[: part.end], inside)[part.start :]

    result, at = text[: node.classifier.end], node.classifier.end
    for patterns, pattern, part in (lifts and _lifted(text, variables, bare)) or [(variables, None, body)]:
        result += comments_between(text, at, (pattern or part).start, line_break)
        arrow = text[pattern.end : part.start] if pattern else " ➔ "
        result, at = f"{result}{line_break}| {', '.join(patterns)}{arrow}{written(part)}", part.end
    return Member(result, comments_between(text, at, len(text), line_break))


def _as_in_the_signature(
    type_: surface.Node, binders: Sequence[surface.Abstraction], body: surface.Node
) -> Iterator[Edit]:
    """A clause has no `Λ`, and knows an erased variable by the name of its `∀`."""
    taken = _names(body) | {each.binder.text for each in binders}
    for each in binders:
        if not isinstance(type_ := surface.unparenthesised(type_), surface.Abstraction | surface.Arrow):
            return
        if each.symbol == "Λ" and isinstance(type_, surface.Abstraction) and type_.binder.text not in taken:
            uses = [it for it in surface.walk(body) if isinstance(it, surface.Name)]
            yield from (
                Edit(it.start, it.end, type_.binder.text) for it in uses if it.text == each.binder.text != "_"
            )
        type_ = type_.body


def _lifted(
    text: str, variables: list[str], match: surface.Node
) -> list[tuple[list[str], surface.Node | None, surface.Node]]:
    """For each case: the patterns of its clause, where its own pattern is written, and its body."""
    if isinstance(match, surface.Match) and not match.witness:
        subject = match.scrutinee
        cases = [
            (surface.Node(it.start, max(each.end for each in [it.constructor, *it.patterns])), it)
            for it in match.cases
        ]
        rows = [(pattern, {each.binder.text for each in it.patterns}, it.body) for pattern, it in cases]
    elif isinstance(match, surface.Split) and len(match.subjects) == 1 and not match.subjects[0].equation:
        subject = match.subjects[0].term
        rows = [(it.patterns[0], _names(it.patterns[0]), it.body) for it in match.clauses]
    else:
        return []
    name = _name(subject)
    others = set(variables) - {name, "_"}
    if variables.count(name) != 1 or any(
        bound & others or name in _names(body) - bound for _, bound, body in rows
    ):
        return []
    return [
        ([text[pattern.start : pattern.end] if each == name else each for each in variables], pattern, body)
        for pattern, _, body in rows
    ]


def _without_recursion(
    text: str, function: str, variables: list[str], match: surface.Node, line_break: str
) -> Iterator[Edit]:
    """`μ ih. x` becomes `σ x`, `ih` becomes the function, and a subterm needs no cast and no witness."""
    if not (isinstance(match, surface.Match) and match.recursion and _name(match.scrutinee) in variables):
        return
    ih, subject = match.recursion.text, _name(match.scrutinee)
    witness, at = f"isType/{ih}", variables.index(subject)
    inside = [it for each in match.cases for it in surface.walk(each)]
    parentheses = {each.inner: each for each in inside if isinstance(each, surface.Parens)}
    passed = {ih, function, *variables} - {subject}
    if ih in map(_name, inside) and not passed.isdisjoint(map(_name, _binders(inside))):
        raise Unwritable  # a name in the call would mean something else there
    yield _dropped(text, match.start, match.scrutinee.start, line_break, "σ ")
    for node in inside:
        if isinstance(node, surface.Match) and node.witness and _name(node.witness) == witness:
            yield _dropped(text, node.start, node.scrutinee.start, line_break, "σ ")
        if not isinstance(node, surface.Application):
            continue
        first = next((each for each in node.arguments if each.mode is surface.Mode.PLAIN), None)
        if first and _name(node.head) == ih:
            before = " ".join([function, *variables[:at], ""])
            yield _dropped(text, node.start, first.start, line_break, before)
            yield Edit(first.end, first.end, "".join(f" {each}" for each in variables[at + 1 :]))
        elif first and "to/" in _name(node.head) and witness in [_name(it.value) for it in node.arguments]:
            if first is node.arguments[-1] and isinstance(first.value, surface.Name):
                whole = parentheses.get(node, node)
                yield _dropped(text, whole.start, whole.end, line_break, first.value.text)
            else:
                yield _dropped(text, node.start, first.start, line_break)


def _binders(nodes: Sequence[surface.Node]) -> Iterator[surface.Node]:
    for node in nodes:
        if isinstance(node, surface.Abstraction | surface.Pattern):
            yield node.binder
        elif isinstance(node, surface.Definition):
            yield node.name
        elif isinstance(node, surface.Match) and node.recursion:
            yield node.recursion
        elif isinstance(node, surface.Clause):
            yield from (it for each in node.patterns for it in surface.walk(each))
        elif isinstance(node, surface.PatternLet):
            yield from surface.walk(node.pattern)


def _dropped(text: str, start: int, end: int, line_break: str, instead: str = "") -> Edit:
    """All but the comments."""
    comments = comments_between(text, start, end, line_break)
    return Edit(start, end, (comments and comments + line_break) + instead)


def _name(node: surface.Node) -> str:
    """Empty if it is no name."""
    node = surface.unparenthesised(node)
    return node.text if isinstance(node, surface.Name) else ""


def _names(node: surface.Node) -> set[str]:
    return set(map(_name, surface.walk(node))) - {""}
