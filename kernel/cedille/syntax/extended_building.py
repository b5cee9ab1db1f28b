"""The surface tree of the rules in extended.peg, in the manner of building.py."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cedille.syntax import building
from cedille.syntax import surface as s
from cedille.syntax.building import Parts, marked, separated


def top_definition(parts: Parts) -> s.Node:
    opaque, (name, rest), dot = parts
    classifier, given = (rest[1], rest[2]) if len(rest) == 3 else (None, rest)
    body = given if isinstance(given, s.Clauses) else given[1]
    return s.Definition(0, dot.end, name, classifier, body, bool(opaque))


def by_clauses(parts: Parts) -> s.Node:
    listed = separated(parts[1:])
    return s.Clauses(parts[0].start, listed[-1].end, listed)


def clause(parts: Parts) -> s.Node:
    patterns, body = separated(parts[:2]), parts[3]
    return s.Clause(patterns[0].start, body.end, patterns, body)


def applied_pattern(parts: Parts) -> s.Node:
    head, given = parts
    arguments = [
        s.Argument(each[0].start, each[1].end, s.Mode(each[0].text), each[1])
        if isinstance(each, list)
        else s.Argument(each.start, each.end, s.Mode.PLAIN, each)
        for each in given
    ]
    return building.application([head, arguments])


def analysis(parts: Parts) -> s.Node:
    symbol, witness, first, others, motive, (clauses, end) = parts
    subjects, cases = separated([first, others]), [_as_case(each) for each in clauses]
    if others or first.equation or None in cases:
        return s.Split(symbol.start, end, marked(witness), subjects, marked(motive), clauses)
    plain = [each for each in cases if each]
    return s.Match(symbol.start, end, None, marked(witness), first.term, marked(motive), plain)


def _as_case(clause: s.Clause) -> s.Case | None:
    """The clause as plain Cedille has it, if it is a name and then only binders."""
    pattern = clause.patterns[0]
    head, arguments = (pattern.head, pattern.arguments) if type(pattern) is s.Application else (pattern, [])
    binders = [
        s.Pattern(each.start, each.end, each.mode, each.value)
        for each in arguments
        if type(each.value) is s.Name and not {".", "/", s.KIND_MARK} & set(each.value.text)
    ]
    if clause.patterns[1:] or type(head) is not s.Name or head.text == "_" or len(binders) < len(arguments):
        return None
    return s.Case(clause.start, clause.end, head, binders, clause.body)


def subject(parts: Parts) -> s.Node:
    named, term = parts
    equation = named[0][0] if named else None
    return s.Subject((equation or term).start, term.end, equation, term)


def abstraction(parts: Parts) -> s.Node:
    symbol, binders, classifier, _, body = parts
    for binder in reversed(binders):
        start = symbol.start if binder is binders[0] else binder.start
        is_joined = binder is not binders[-1]
        body = s.Abstraction(start, body.end, symbol.text, binder, marked(classifier), body, is_joined)
    assert isinstance(body, s.Abstraction)
    return body


def placeholder(start: int, end: int, text: str) -> s.Node:
    return s.Placeholder(start, end)


ACTIONS: dict[str, Callable[..., Any]] = {
    **building.ACTIONS,
    **{
        action.__name__: action
        for action in (top_definition, by_clauses, clause, applied_pattern, analysis, subject, abstraction)
    },
    "placeholder": placeholder,
    "guide_abstraction": abstraction,
    "clauses": building.cases,
    "pattern_parens": building.parens,
    "NUMERAL": s.Numeral,
    "NUMERAL_PATTERN": s.Numeral,
}
