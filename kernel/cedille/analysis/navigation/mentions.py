"""Each name written in a declaration, with the binders around it.

This reads the syntax, not the trace: a check that meets an error or a limit skips names, and whoever
renames must see them all.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise

from cedille.analysis.lexical import is_reference, last_word, lexemes, operators_in, references_from
from cedille.analysis.navigation.likely_binders import BINDING_SYMBOLS, extended_binders, pattern_variables
from cedille.judging.declarations import declared_names
from cedille.syntax import recovery, surface
from cedille.syntax.document import Piece

NUMERAL_NAMES = ("zero", "suc")


class Role(Enum):
    USE = auto()
    BINDER = auto()
    PATTERN = auto()  # the use of a constructor if one of its name is in scope, and otherwise a binder
    DECLARATION = auto()  # of a top-level name, or of a module's parameter
    QUALIFIER = auto()  # after `as`
    PATH = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Bound:
    """A binder and those outside it. It binds its text after `prefix`, as `ih` does `Type/ih`.

    One that `is_pattern` binds nothing if it names a constructor.
    """

    binder: surface.Name
    outer: Bound | None
    prefix: str = ""
    is_pattern: bool = False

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


_Parts = list[tuple[surface.Node | None, Bound | None]]


def mentions(piece: Piece, *, plain_reading: bool = False) -> list[Mention]:
    """In source order. In an extended file, a `σ` that plain Cedille can parse has two readings."""
    written = _in_declaration(piece.tree, piece.extended and not plain_reading) if piece.tree else ()
    found = [each for each in written if not each.name.text.isdigit()]
    if piece.failure:
        found = [each for each in found if piece.text.startswith(each.name.text, each.name.start)]
    found.sort(key=lambda each: each.name.start)
    if piece.failure:
        found = sorted([*found, *_after_the_error(piece, found)], key=lambda each: each.name.start)
    return found


def numerals(piece: Piece) -> Iterator[Mention]:
    """The uses of `zero` and `suc` that are not written out, each with the span of its numeral."""
    written = _in_declaration(piece.tree, True) if piece.tree and piece.extended else ()
    found = [each for each in written if each.name.text.isdigit()]
    if piece.failure and piece.extended:
        later = (
            word for word in lexemes(piece.text) if word.text.isdigit() and not piece.follows(word.start)
        )
        found += [Mention(word, Role.USE) for word in later if piece.text[word.start - 1] != "."]
    for each in found:
        for text in NUMERAL_NAMES if each.name.text.strip("0") else NUMERAL_NAMES[:1]:
            yield replace(each, name=replace(each.name, text=text))


def pattern_names(clause: surface.Matching) -> Iterator[tuple[surface.Name, Role]]:
    """As extended Cedille reads them. A numeral is given as a name."""
    pending: list[surface.Node] = [*surface.patterns(clause)]
    if isinstance(clause, surface.Case):
        if clause.patterns:
            yield clause.constructor, Role.USE
        else:
            pending.append(clause.constructor)
    while pending:
        match pending.pop():
            case surface.Numeral() as numeral:
                yield _as_name(numeral), Role.USE
            case surface.Name(text="_") as name:
                yield name, Role.BINDER
            case surface.Name() as name:
                may_bind = last_word(name.text) == name.text and not surface.is_operator(name.text)
                yield name, Role.PATTERN if may_bind else Role.USE
            case surface.Application(head=surface.Name() as name, arguments=arguments):
                yield name, Role.BINDER if name.text == "_" else Role.USE
                pending += arguments
            case (
                surface.Argument(mode=mode, value=surface.Name() as name)
                | surface.Pattern(mode=mode, binder=name)
            ) if mode is not surface.Mode.PLAIN:
                yield name, Role.BINDER
            case other:
                pending += surface.children(other)


def _as_name(numeral: surface.Numeral) -> surface.Name:
    return surface.Name(numeral.start, numeral.end, numeral.digits)


def unclosed_comment(piece: Piece) -> list[surface.Name]:
    """The names in a comment that is never closed, which may well be meant as code."""
    failure = piece.failure
    if failure is None or not piece.text.startswith("{-", failure.start):
        return []
    operators = operators_in(piece.text).values() if piece.extended else ()
    return [
        *references_from(piece.text, failure.start),
        *(it for it in operators if it.start > failure.start),
    ]


def _in_declaration(tree: surface.Declaration, extended: bool) -> Iterator[Mention]:
    if isinstance(tree, surface.Import | surface.Header):
        yield Mention(tree.path, Role.PATH)
    if isinstance(tree, surface.Import):
        if tree.qualifier:
            yield Mention(tree.qualifier, Role.QUALIFIER)
        yield from _in_expressions([(each, None) for each in tree.arguments], extended)
        return
    declared = dict.fromkeys(site for _, site in declared_names(tree))
    yield from (Mention(site, Role.DECLARATION) for site in declared)
    found = _in_expressions(_parts_of_declaration(tree), extended)
    yield from (each for each in found if each.name not in declared)


def _parts_of_declaration(tree: surface.Declaration) -> _Parts:
    """What `&` joins has the parameters of the first, and its bodies or constructors see all the names."""
    members = surface.members(tree)
    names = [each.name for each in members if isinstance(each, surface.Definition | surface.Data)]
    parts, scope = _telescope(surface.parameters(tree), None)
    for member in members:
        match member:
            case surface.Definition():
                parts += [(member.classifier, None), (member.body, _around_body(member, names, None))]
            case surface.Data():
                parts += [
                    (member.kind, scope),
                    *((it.type, _binding(names, scope)) for it in member.constructors),
                ]
            case (
                surface.KindDefinition(body=part)
                | surface.Variables(classifier=part)
                | surface.Infix(function=part)
            ):
                parts.append((part, scope))
    return parts


def _telescope(parameters: list[surface.Parameter], scope: Bound | None) -> tuple[_Parts, Bound | None]:
    """Each sees those before it. Also gives the scope after them all."""
    parts: _Parts = []
    for parameter in parameters:
        parts.append((parameter, scope))
        scope = Bound(parameter.binder, scope)
    return parts, scope


def _around_body(
    definition: surface.Definition, functions: list[surface.Name], scope: Bound | None
) -> Bound | None:
    """Clauses see the functions, and what the type names and erases before the first argument left."""
    if not isinstance(definition.body, surface.Clauses):
        return scope
    scope, node = _binding(functions, scope), definition.classifier
    patterns = len(definition.body.clauses[0].patterns)
    while node and patterns >= 0:
        match node:
            case surface.Abstraction(symbol="∀"):
                scope, node = Bound(node.binder, scope), node.body
            case surface.Abstraction(symbol="Π", body=rest) | surface.Arrow(erased=False, body=rest):
                patterns, node = patterns - 1, rest
            case surface.Parens(inner=rest) | surface.Arrow(body=rest) | surface.Let(body=rest):
                node = rest
            case _:
                break
    return scope


def _in_expressions(pending: _Parts, extended: bool) -> Iterator[Mention]:
    while pending:
        node, scope = pending.pop()
        if isinstance(node, surface.Name | surface.Numeral):
            yield Mention(node if isinstance(node, surface.Name) else _as_name(node), Role.USE, scope)
        elif isinstance(node, surface.Clause):
            yield from _in_clause(node, scope, pending)
        elif isinstance(node, surface.PatternLet):
            pending.append((node.value, scope))
            yield from _in_clause(node, scope, pending)
        elif extended and isinstance(node, surface.Match) and _has_two_readings(node):
            pending.append((node.scrutinee, scope))
            for case in node.cases:
                yield from _in_clause(case, scope, pending)
        elif node is not None:
            binders, parts = _scoped_parts(node, scope)
            yield from (Mention(binder, Role.BINDER) for binder in binders)
            pending += parts


def _has_two_readings(node: surface.Match) -> bool:
    return not (node.recursion or node.witness or node.motive)


def _in_clause(clause: surface.Matching, scope: Bound | None, pending: _Parts) -> Iterator[Mention]:
    """The names in its patterns. Its body is left `pending`."""
    names, in_body = list(pattern_names(clause)), scope
    yield from (Mention(name, role, scope) for name, role in names)
    for binding in (Role.PATTERN, Role.BINDER):
        for name in (name for name, role in names if role is binding):
            in_body = Bound(name, in_body, is_pattern=binding is Role.PATTERN)
    pending.append((clause.body, in_body))


def _scoped_parts(node: surface.Node, scope: Bound | None) -> tuple[list[surface.Name], _Parts]:
    """The binders that are a node's own, and its other parts, each with its scope."""
    match node:
        case surface.Abstraction():
            binders = [node.binder]
            while node.joined and isinstance(node.body, surface.Abstraction):
                node = node.body
                binders.append(node.binder)
            return binders, [(node.classifier, scope), (node.body, _binding(binders, scope))]
        case surface.Guide(binder=binder):
            return [binder], [(node.type, Bound(binder, scope))]
        case surface.Let(definition=local):
            in_value, inner = _around_body(local, [local.name], scope), Bound(local.name, scope)
            return [local.name], [(local.classifier, scope), (local.body, in_value), (node.body, inner)]
        case surface.Parameter():
            return [node.binder], [(node.classifier, scope)]
        case surface.Fields():
            return [], _telescope(node.fields, scope)[0]
        case surface.Case():
            binders = [pattern.binder for pattern in node.patterns]
            return binders, [(node.constructor, scope), (node.body, _binding(binders, scope))]
        case surface.Split():
            binders = [each.equation for each in node.subjects if each.equation]
            outside = [node.witness, *(each.term for each in node.subjects), node.motive]
            inside = _binding(binders, scope)
            return binders, [*((each, scope) for each in outside), *((each, inside) for each in node.clauses)]
        case surface.Match(recursion=surface.Name() as ih):
            in_motive = Bound(ih, Bound(ih, scope, "Type/"), "isType/")
            cases = [(case, Bound(ih, in_motive)) for case in node.cases]
            return [ih], [(node.scrutinee, scope), (node.motive, in_motive), *cases]
    return [], [(part, scope) for part in surface.children(node)]


def _binding(binders: list[surface.Name], scope: Bound | None) -> Bound | None:
    for binder in binders:
        scope = Bound(binder, scope)
    return scope


def _after_the_error(piece: Piece, parsed: list[Mention]) -> Iterator[Mention]:
    """Where there is doubt a name is taken for a binder, for that makes its other mentions doubtful."""
    scope: Bound | None = None
    known = {each.name.start: each for each in parsed}
    reached = max((each.name.end for each in parsed if each.name.start <= piece.reach), default=0)
    undeclared = {each.removeprefix(surface.VARIABLE_MARK) for each in recovery.names_defined(piece.text)}
    operators = operators_in(piece.text) if piece.extended else {}
    words = [operators.get(word.start, word) for word in lexemes(piece.text)]
    texts = ["", *(word.text for word in words), ""]
    members = {text for mark, text in pairwise(texts) if mark == "&"}  # these may be used before that place
    patterns = {*pattern_variables(texts), *(extended_binders(texts) if piece.extended else ())}
    for index, word in enumerate(words, 1):
        mention = known.get(word.start)
        is_lost = word.start >= reached and not (word.start > piece.reach and piece.follows(word.start))
        if mention is None and is_lost and (is_reference(word.text) or word.start in operators):
            declares = word.text in undeclared and (word.text not in members or texts[index - 1] == "&")
            role = Role.DECLARATION if declares else _guess_role(texts, index, index in patterns)
            mention = Mention(word, role, scope, parsed=False)
            yield mention
        if mention is None or mention.role not in (Role.BINDER, Role.PATTERN, Role.DECLARATION):
            continue
        if mention.role is Role.DECLARATION:
            undeclared.discard(word.text)
        may_recur = piece.extended and (index > 2 or "|" in texts)
        if mention.role is not Role.DECLARATION or may_recur or texts[index - 1] in ("data", "(", "{"):
            scope = Bound(mention.name, scope, is_pattern=mention.role is Role.PATTERN)
        if texts[index - 1] == "μ":
            scope = Bound(mention.name, Bound(mention.name, scope, "Type/"), "isType/")


def _guess_role(texts: list[str], index: int, in_pattern: bool) -> Role:
    before, after = texts[index - 1], texts[index + 1]
    if texts[1] in ("import", "module") and all(each in ("public", ".", "/") for each in texts[2:index]):
        return Role.PATH
    if last_word(texts[index]) != texts[index] or surface.is_operator(texts[index]):
        return Role.USE
    if before == "as":
        return Role.QUALIFIER
    if before in BINDING_SYMBOLS or after in (":", "◂", "=") or (before, after) == ("@", "."):
        return Role.BINDER
    return Role.BINDER if in_pattern else Role.USE
