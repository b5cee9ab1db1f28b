"""What each name in a module is, and which of its tokens erasure removes."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from cedille.analysis.cursor import trace_of
from cedille.analysis.highlighting.erased import erased_spans
from cedille.analysis.lexical import is_reference, lexemes
from cedille.check.aliases import Alias
from cedille.check.context import Trace
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Definition, Sort, Variable
from cedille.project.unit import Unit
from cedille.syntax import surface


class Colour(StrEnum):
    """The values are the names that editors know."""

    VARIABLE = "variable"
    TERM = "function"
    TYPE = "type"
    TYPE_VARIABLE = "typeParameter"
    PARAMETER = "parameter"
    CONSTRUCTOR = "enumMember"
    KIND = "class"
    MODULE = "namespace"
    SYMBOL = "operator"


class Token(NamedTuple):
    """It never spans lines. Offsets are into its declaration."""

    start: int
    end: int
    colour: Colour
    erased: bool


def tokens_of(unit: Unit) -> Iterator[Token]:
    """In order. Symbols that erasure keeps are left to the editor."""
    tree, trace = unit.piece.tree, trace_of(unit)
    if tree is None:
        return
    names = {name.start: (name, colour) for name, colour in _colours(tree, trace)}
    removed = [
        span
        for each in surface.members(tree)
        if isinstance(each, surface.Definition) and _definition_colour(each) is Colour.TERM
        for span in erased_spans(trace, each.body)
    ]
    starts, done = [start for start, _ in removed], 0
    failure = unit.piece.failure
    for word in lexemes(unit.piece.text):
        index = bisect_right(starts, word.start) - 1
        is_parsed = failure is None or word.start < failure.start or word.start in names
        erased = is_parsed and index >= 0 and word.start < removed[index][1]
        if word.start < done:
            continue
        if word.start in names and unit.piece.text.startswith(names[word.start][0].text, word.start):
            name, colour = names[word.start]
            dot, done = name.text.rfind("."), name.end
            if dot > 0 and colour is not Colour.MODULE:
                yield Token(name.start, name.start + dot + 1, Colour.MODULE, erased)
                yield Token(name.start + dot + 1, name.end, colour, erased)
            else:
                yield Token(name.start, name.end, colour, erased)
        elif erased:
            yield Token(
                word.start, word.end, Colour.VARIABLE if is_reference(word.text) else Colour.SYMBOL, True
            )


def _colours(tree: surface.Declaration, trace: Trace) -> Iterator[tuple[surface.Name, Colour]]:
    """A later colour for the same name wins."""
    declared = dict(pair for each in surface.members(tree) for pair in _declared_colours(each))
    bound: dict[Definition | Variable, Colour] = {
        variable: declared.get(binder) or colour_of(variable) for variable, binder in trace.binders.items()
    }
    # In reverse, as `ih` is the first of the three variables that share its binder.
    yield from ((binder, bound[variable]) for variable, binder in reversed(trace.binders.items()))
    for name, found in trace.references.items():
        target = found.target if isinstance(found, Alias) else found
        yield name, bound.get(target) or colour_of(target)
    if isinstance(tree, surface.Infix) and isinstance(meant := trace.references.get(tree.function), Alias):
        yield tree.name, colour_of(meant.target)
    yield from declared.items()


def _declared_colours(tree: surface.Declaration) -> Iterator[tuple[surface.Name, Colour]]:
    for each in surface.parameters(tree):
        yield each.binder, Colour.TYPE_VARIABLE if surface.is_kind(each.classifier) else Colour.PARAMETER
    match tree:
        case surface.Header():
            yield tree.path, Colour.MODULE
        case surface.Import():
            yield from ((name, Colour.MODULE) for name in (tree.path, tree.qualifier) if name)
        case surface.Definition():
            yield tree.name, _definition_colour(tree)
        case surface.KindDefinition():
            yield tree.name, Colour.KIND
        case surface.Data():
            yield tree.name, Colour.TYPE
            yield from ((each.name, Colour.CONSTRUCTOR) for each in tree.constructors)
            yield from ((it.binder, Colour.TERM) for each in tree.constructors for it in surface.fields(each))
        case surface.Variables():
            colour = Colour.TYPE_VARIABLE if surface.is_kind(tree.classifier) else Colour.VARIABLE
            yield from ((name, colour) for name in tree.names)


def _definition_colour(node: surface.Definition) -> Colour:
    return Colour.TYPE if node.classifier and surface.is_kind(node.classifier) else Colour.TERM


def colour_of(target: Definition | Variable) -> Colour:
    if isinstance(target, Variable):
        if target.sort is Sort.TYPE:
            return Colour.TYPE if target.definition else Colour.TYPE_VARIABLE
        return Colour.PARAMETER if target.module else Colour.VARIABLE
    if target.sort is Sort.TERM:
        return Colour.CONSTRUCTOR if constructor_of(target) else Colour.TERM
    return Colour.TYPE if target.sort is Sort.TYPE else Colour.KIND
