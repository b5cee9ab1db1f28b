"""The surface tree from what was matched: one function for each rule that makes a node.

A sequence arrives as a list, an option as a list of at most one, a choice as what was chosen, and a token
as a `Name`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cedille.syntax import surface as s

Parts = list[Any]
_PLAIN, _ERASED, _TYPE = s.Mode.PLAIN, s.Mode.ERASED, s.Mode.TYPE  # an enum's members are slow to look up


def marked(option: Parts) -> s.Node | None:
    """The expression in an optional `mark expression …`."""
    return option[0][1] if option else None


def separated(parts: Parts) -> Parts:
    first, rest = parts
    return [first, *[each for _, each in rest]]


def parameters(parts: Parts) -> list[s.Parameter]:
    return [
        s.Parameter(left.start, right.end, left.text == "{", binder, classifier)
        for left, binder, _, classifier, right in parts
    ]


def header(parts: Parts) -> s.Node:
    keyword, path, given, dot = parts
    return s.Header(keyword.start, dot.end, path, parameters(given))


def import_(parts: Parts) -> s.Node:
    keyword, public, path, alias, arguments, dot = parts
    qualifier = alias[0][1] if alias else None
    return s.Import(keyword.start, dot.end, bool(public), path, qualifier, arguments)


def data(parts: Parts) -> s.Node:
    keyword, name, given, _, kind, _, _, listed, dot = parts
    constructors = separated(listed[0]) if listed else []
    return s.Data(keyword.start, dot.end, name, parameters(given), kind, constructors)


def constructor(parts: Parts) -> s.Node:
    name, _, type_ = parts
    return s.Constructor(name.start, type_.end, name, type_)


def kind_definition(parts: Parts) -> s.Node:
    name, given, _, body, dot = parts
    return s.KindDefinition(name.start, dot.end, name, parameters(given), body)


def top_definition(parts: Parts) -> s.Node:
    opaque, local, dot = parts
    return s.Definition(0, dot.end, local.name, local.classifier, local.body, bool(opaque))


def definition(parts: Parts) -> s.Node:
    name, classifier, _, body = parts
    return s.Definition(name.start, body.end, name, marked(classifier), body)


def abstraction(parts: Parts) -> s.Node:
    symbol, binder, classifier, _, body = parts
    return s.Abstraction(symbol.start, body.end, symbol.text, binder, marked(classifier), body)


def let(parts: Parts) -> s.Node:
    (bracket, local, _), _, body = parts
    return s.Let(bracket.start, body.end, bracket.text == "{", local, body)


def rho(parts: Parts) -> s.Node:
    symbol, plus, numbers, proof, guides, _, body = parts
    occurrences = [int(each.text) for each in numbers[0][1]] if numbers else None
    return s.Rho(symbol.start, body.end, bool(plus), occurrences, proof, next(iter(guides), None), body)


def phi(parts: Parts) -> s.Node:
    symbol, proof, _, typed, (_, erasure, brace) = parts
    return s.Phi(symbol.start, brace.end, proof, typed, erasure)


def chi(parts: Parts) -> s.Node:
    symbol, types, _, body = parts
    make = s.Chi if symbol.text == "χ" else s.Delta
    return make(symbol.start, body.end, types[0] if types else None, body)


def theta(parts: Parts) -> s.Node:
    symbol, variant, subject, arguments = parts
    plus = bool(variant) and type(variant[0]) is s.Name
    variables = variant[0][1] if variant and not plus else []
    end = arguments[-1].end if arguments else subject.end
    return s.Theta(symbol.start, end, plus, variables, subject, arguments)


def opening(parts: Parts) -> s.Node:
    keyword, name, _, body = parts
    return s.Open(keyword.start, body.end, keyword.text == "open", name, body)


def arrow(parts: Parts) -> Any:
    domain, rest = parts
    if not rest:
        return domain
    symbol, body = rest[0]
    return s.Arrow(domain.start, body.end, domain, symbol.text == "➾", body)


def application(parts: Parts) -> s.Node:
    head, arguments = parts
    return s.Application(head.start, arguments[-1].end, head, arguments) if arguments else head


def guide_application(parts: Parts) -> s.Node:
    return application([parts[0], [each for _, each in parts[1]]])


def type_argument(parts: Parts) -> s.Node:
    dot, value = parts
    return s.Argument(dot.start, value.end, _TYPE, value)


def term_argument(parts: Parts) -> s.Node:
    dash, value = parts
    if dash:
        return s.Argument(dash[0].start, value.end, _ERASED, value)
    return s.Argument(value.start, value.end, _PLAIN, value)


def operation(parts: Parts) -> s.Node:
    symbol, body = parts
    text = symbol.text
    if text == "ς":
        return s.Symmetry(symbol.start, body.end, body)
    return s.Epsilon(symbol.start, body.end, "r" not in text, "l" not in text, "-" in text, body)


def beta(parts: Parts) -> s.Node:
    symbol, subject, braces = parts
    last = (braces or subject or [[symbol]])[0][-1]
    return s.Beta(symbol.start, last.end, marked(subject), marked(braces))


def projected(parts: Parts) -> Any:
    subject, projections = parts
    for each in projections:
        subject = s.Projection(subject.start, each.end, subject, each.text[1:])
    return subject


def parens(parts: Parts) -> s.Node:
    return s.Parens(parts[0].start, parts[2].end, parts[1])


def equation(parts: Parts) -> s.Node:
    return s.Equation(parts[0].start, parts[4].end, parts[1], parts[3])


def pair(parts: Parts) -> s.Node:
    left, first, _, second, guides, right = parts
    return s.Pair(left.start, right.end, first, second, next(iter(guides), None))


def fixpoint(parts: Parts) -> s.Node:
    symbol, binder, _, scrutinee, motive, (branches, end) = parts
    return s.Match(symbol.start, end, binder, None, scrutinee, marked(motive), branches)


def analysis(parts: Parts) -> s.Node:
    symbol, witness, scrutinee, motive, (branches, end) = parts
    return s.Match(symbol.start, end, None, marked(witness), scrutinee, marked(motive), branches)


def cases(parts: Parts) -> tuple[list[s.Case], int]:
    return (separated(parts[2][0]) if parts[2] else []), parts[3].end


def case(parts: Parts) -> s.Node:
    name, patterns, _, body = parts
    return s.Case(name.start, body.end, name, patterns, body)


def pattern(parts: Parts) -> s.Node:
    mark, binder = parts
    if mark:
        return s.Pattern(mark[0].start, binder.end, s.Mode(mark[0].text), binder)
    return s.Pattern(binder.start, binder.end, _PLAIN, binder)


def guide(parts: Parts) -> s.Node:
    at, binder, _, type_ = parts
    return s.Guide(at.start, type_.end, binder, type_)


def hole(start: int, end: int, text: str) -> s.Node:
    return s.Hole(start, end)


def star(start: int, end: int, text: str) -> s.Node:
    return s.Star(start, end)


def plain_argument(start: int, end: int, text: str) -> s.Node:
    return s.Argument(start, end, _PLAIN, s.Name(start, end, text))


ACTIONS: dict[str, Callable[..., Any]] = {
    action.__name__.rstrip("_"): action
    for action in (
        *(header, import_, data, constructor, kind_definition, top_definition, definition),
        *(abstraction, let, rho, phi, chi, theta, opening, arrow, application, guide_application),
        *(type_argument, term_argument, operation, beta, projected, parens, equation, pair),
        *(fixpoint, analysis, cases, case, pattern, guide, hole, star),
    )
}
ACTIONS |= {"guide_abstraction": abstraction, "guide_let": let, "guide_arrow": arrow}
ACTIONS |= {"PLAIN_ARGUMENT": plain_argument}
