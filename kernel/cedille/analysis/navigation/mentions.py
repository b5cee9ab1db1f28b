"""Each name written in a declaration, with the binders around it.

This reads the syntax, not the trace: a check that meets an error or a limit skips names, and whoever
renames must see them all.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby

from cedille.analysis.lexical import is_reference, last_word, lexemes, references_from
from cedille.judging.declarations import declared_names
from cedille.syntax import recovery, surface
from cedille.syntax.document import Piece

_BINDING_SYMBOLS = frozenset("λΛΠ∀ιμ")


class Role(Enum):
    USE = auto()
    BINDER = auto()
    DECLARATION = auto()  # of a top-level name, or of a module's parameter
    QUALIFIER = auto()  # after `as`
    PATH = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Bound:
    """A binder and those outside it. It binds its text after `prefix`, as `ih` does `Type/ih`."""

    binder: surface.Name
    outer: Bound | None
    prefix: str = ""

    def __iter__(self) -> Iterator[Bound]:
        bound: Bound | None = self
        while bound is not None:
            yield bound
            bound = bound.outer


@dataclass(frozen=True, slots=True, eq=False)
class Mention:
    """One that is not `parsed` comes after a syntax error: its role is a guess, and its `scope` has
    every binder before it."""

    name: surface.Name
    role: Role
    scope: Bound | None = None
    parsed: bool = True


def mentions(piece: Piece) -> list[Mention]:
    """In source order."""
    found = list(_in_declaration(piece.tree)) if piece.tree else []
    if piece.failure:
        found = [each for each in found if piece.text.startswith(each.name.text, each.name.start)]
    found.sort(key=lambda each: each.name.start)
    return [*found, *_after_the_error(piece, found)] if piece.failure else found


def unclosed_comment(piece: Piece) -> list[surface.Name]:
    """The names in a comment that is never closed, which may well be meant as code."""
    failure = piece.failure
    if failure is None or not piece.text.startswith("{-", failure.start):
        return []
    return list(references_from(piece.text, failure.start))


def _in_declaration(tree: surface.Declaration) -> Iterator[Mention]:
    if isinstance(tree, surface.Import | surface.Header):
        yield Mention(tree.path, Role.PATH)
    if isinstance(tree, surface.Import):
        if tree.qualifier:
            yield Mention(tree.qualifier, Role.QUALIFIER)
        yield from _in_expressions([(each, None) for each in tree.arguments])
        return
    declared = dict.fromkeys(site for _, site in declared_names(tree))
    yield from (Mention(site, Role.DECLARATION) for site in declared)
    if isinstance(tree, surface.Definition):
        yield from _in_expressions([(each, None) for each in (tree.classifier, tree.body) if each])
        return
    scope: Bound | None = None
    parts: list[tuple[surface.Node, Bound | None]] = []
    for parameter in tree.parameters:
        if parameter.binder not in declared:
            yield Mention(parameter.binder, Role.BINDER)
        parts.append((parameter.classifier, scope))
        scope = Bound(parameter.binder, scope)
    if isinstance(tree, surface.KindDefinition):
        parts.append((tree.body, scope))
    elif isinstance(tree, surface.Data):
        parts += [(tree.kind, scope), *((each.type, Bound(tree.name, scope)) for each in tree.constructors)]
    yield from _in_expressions(parts)


def _in_expressions(pending: list[tuple[surface.Node, Bound | None]]) -> Iterator[Mention]:
    while pending:
        node, scope = pending.pop()
        if isinstance(node, surface.Name):
            yield Mention(node, Role.USE, scope)
            continue
        binders, parts = _scoped_parts(node, scope)
        yield from (Mention(binder, Role.BINDER) for binder in binders)
        pending += [(part, inner) for part, inner in parts if part is not None]


def _scoped_parts(
    node: surface.Node, scope: Bound | None
) -> tuple[list[surface.Name], list[tuple[surface.Node | None, Bound | None]]]:
    """The binders that are a node's own, and its other parts, each with its scope."""
    match node:
        case surface.Abstraction(binder=binder):
            return [binder], [(node.classifier, scope), (node.body, Bound(binder, scope))]
        case surface.Guide(binder=binder):
            return [binder], [(node.type, Bound(binder, scope))]
        case surface.Let(definition=local):
            inner = Bound(local.name, scope)
            return [local.name], [(local.classifier, scope), (local.body, scope), (node.body, inner)]
        case surface.Case():
            binders, in_body = [pattern.binder for pattern in node.patterns], scope
            for binder in binders:
                in_body = Bound(binder, in_body)
            return binders, [(node.constructor, scope), (node.body, in_body)]
        case surface.Match(recursion=surface.Name() as ih):
            in_motive = Bound(ih, Bound(ih, scope, "Type/"), "isType/")
            cases = [(case, Bound(ih, in_motive)) for case in node.cases]
            return [ih], [(node.scrutinee, scope), (node.motive, in_motive), *cases]
    return [], [(part, scope) for part in surface.children(node)]


def _after_the_error(piece: Piece, parsed: list[Mention]) -> Iterator[Mention]:
    """Where there is doubt a name is taken for a binder, for that makes its other mentions doubtful."""
    scope: Bound | None = None
    known = {each.name.start: each for each in parsed}
    reached = parsed[-1].name.end if parsed else 0
    undeclared = set(recovery.names_defined(piece.text))
    words = list(lexemes(piece.text))
    texts = ["", *(word.text for word in words), ""]
    patterns = set(_pattern_variables(texts))
    for index, word in enumerate(words, 1):
        mention = known.get(word.start)
        if mention is None and word.start >= reached and is_reference(word.text):
            role = (
                Role.DECLARATION if word.text in undeclared else _guess_role(texts, index, index in patterns)
            )
            mention = Mention(word, role, scope, parsed=False)
            yield mention
        if mention is None or mention.role not in (Role.BINDER, Role.DECLARATION):
            continue
        if mention.role is Role.DECLARATION:
            undeclared.discard(word.text)
        if mention.role is Role.BINDER or texts[index - 1] in ("data", "(", "{"):
            scope = Bound(mention.name, scope)
        if texts[index - 1] == "μ":
            scope = Bound(mention.name, Bound(mention.name, scope, "Type/"), "isType/")


def _guess_role(texts: list[str], index: int, in_pattern: bool) -> Role:
    before, after = texts[index - 1], texts[index + 1]
    if texts[1] in ("import", "module") and all(each in ("public", ".", "/") for each in texts[2:index]):
        return Role.PATH
    if last_word(texts[index]) != texts[index]:
        return Role.USE
    if before == "as":
        return Role.QUALIFIER
    if before in _BINDING_SYMBOLS or after in (":", "◂", "=") or (before, after) == ("@", "."):
        return Role.BINDER
    return Role.BINDER if in_pattern else Role.USE


def _pattern_variables(texts: list[str]) -> Iterator[int]:
    """The indices after a bar and a constructor; or after a brace and a constructor, before an arrow."""
    runs = groupby(
        range(len(texts)), lambda each: texts[each] in ("-", "·", "_") or is_reference(texts[each])
    )
    for are_names, indices in runs:
        run = list(indices)
        if are_names and (texts[run[0] - 1] == "|" or (texts[run[0] - 1], texts[run[-1] + 1]) == ("{", "➔")):
            yield from run[1:]
