"""The surface tree of the rules in extended.peg, in the manner of building.py."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cedille.syntax import building
from cedille.syntax import surface as s
from cedille.syntax.building import Parts, marked, separated


def variables(parts: Parts) -> s.Node:
    _, names, _, classifier, dot = parts
    return s.Variables(0, dot.end, names, classifier)


def infix(parts: Parts) -> s.Node:
    keyword, level, symbol, _, function, dot = parts
    return s.Infix(0, dot.end, keyword.text, int(level.text), symbol, function)


def data(parts: Parts) -> s.Node:
    _, name, parameters, rest, others, dot = parts
    return _joined([_datatype(name, building.parameters(parameters), rest), *others], dot)


def further_datatype(parts: Parts) -> s.Node:
    return _datatype(parts[1], [], parts[2])


def _datatype(name: s.Name, parameters: list[s.Parameter], rest: Parts) -> s.Data:
    _, kind, equals, bar, listed = rest
    constructors = separated(listed[0]) if listed else []
    return s.Data(name.start, [equals, *bar, *constructors][-1].end, name, parameters, kind, constructors)


def constructor(parts: Parts) -> s.Node:
    name, rest = parts
    is_record = isinstance(rest[0], s.Parameter)
    type_ = s.Fields(rest[0].start, rest[-1].end, rest) if is_record else rest[1]
    return s.Constructor(name.start, type_.end, name, type_)


def field(parts: Parts) -> s.Node:
    return building.parameters([parts])[0]


def top_definition(parts: Parts) -> s.Node:
    opaque, first, others, dot = parts
    members = separated([first, others])
    for each in members:
        each.opaque = bool(opaque)
    return _joined(members, dot)


def _joined(members: list[s.Definition | s.Data], dot: s.Name) -> s.Node:
    members[0].start = 0
    if members[1:]:
        return s.Mutual(0, dot.end, members)
    members[0].end = dot.end
    return members[0]


def definition(parts: Parts) -> s.Node:
    name, rest = parts
    classifier, given = (rest[1], rest[2]) if len(rest) == 3 else (None, rest)
    body = given if isinstance(given, s.Clauses) else given[1]
    return s.Definition(name.start, body.end, name, classifier, body)


def pattern_let(parts: Parts) -> s.Node:
    _, bracket, pattern, _, value, _, _, body = parts
    return s.PatternLet(bracket.start, body.end, pattern, value, body)


def operators(parts: Parts) -> Any:
    first, rest = parts
    if not rest:
        return first
    return s.Operators(first.start, rest[-1][1].end, [first, *[each for pair in rest for each in pair]])


def equation(parts: Parts) -> s.Node:
    left, first, rest, right = parts
    if isinstance(rest[0], s.Name):
        return s.Equation(left.start, right.end, first, rest[1])
    return s.Chain(left.start, right.end, [first, *[each for step in rest for each in step[1::2]]])


def equation_argument(parts: Parts) -> s.Node:
    return building.term_argument([[], parts[1]])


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
    subjects = separated([first, others])
    cases = [_as_case(each, may_be_infix=bool(witness or motive)) for each in clauses]
    if others or first.equation or None in cases:
        return s.Split(symbol.start, end, marked(witness), subjects, marked(motive), clauses)
    plain = [each for each in cases if each]
    return s.Match(symbol.start, end, None, marked(witness), first.term, marked(motive), plain)


def case(parts: Parts) -> s.Node:
    (name, patterns), _, body = parts
    return s.Case(min(each.start for each in (name, *patterns)), body.end, name, patterns, body)


def infix_case(parts: Parts) -> Parts:
    return [parts[2], [building.pattern([[], each]) for each in parts[1::2]]]


def _as_case(clause: s.Clause, *, may_be_infix: bool) -> s.Case | None:
    """The clause as plain Cedille has it, if it is a name and then only binders."""
    pattern = clause.patterns[0]
    if may_be_infix and type(pattern) is s.Operators and len(pattern.parts) == 3:
        operands = [building.term_argument([[], each]) for each in pattern.parts[::2]]
        pattern = building.application([pattern.parts[1], operands])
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
        for action in (
            *(variables, infix, data, further_datatype, constructor, field, top_definition, definition),
            *(pattern_let, operators, equation, equation_argument),
            *(by_clauses, clause, applied_pattern, case, infix_case, analysis, subject, abstraction),
        )
    },
    "guide_operators": operators,
    "infix_pattern": operators,
    "placeholder": placeholder,
    "guide_abstraction": abstraction,
    "clauses": building.cases,
    "pattern_parens": building.parens,
    "NUMERAL": s.Numeral,
    "NUMERAL_PATTERN": s.Numeral,
}
