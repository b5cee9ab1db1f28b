"""From Parsimonious's parse tree to the surface tree: one function for each rule that makes a node.

A sequence arrives as a list, an option as a list of at most one, and a choice as what was chosen.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from parsimonious.expressions import OneOf

from cedille.syntax import surface as s
from cedille.syntax.tokens import Lexeme

Parts = list[Any]


def build(node: Any) -> Any:
    while type(node) is not Lexeme and type(node.expr) is OneOf:
        node = node.children[0]
    if type(node) is Lexeme:
        return node
    parts = [child if type(child) is Lexeme else build(child) for child in node.children]
    action = _ACTIONS.get(node.expr.name)
    return action(parts) if action else parts


def _name(lexeme: Lexeme) -> s.Name:
    return s.Name(lexeme.first, lexeme.stop, lexeme.text)


def expression(part: Any) -> s.Node:
    """An expression, which may still be a lone token, or the pair of a look-ahead and an expression."""
    if type(part) is list:
        part = part[1]
    if type(part) is not Lexeme:
        node: s.Node = part
        return node
    if part.text == "●":
        return s.Hole(part.first, part.stop)
    return s.Star(part.first, part.stop) if part.text == "★" else _name(part)


def _marked(option: Parts) -> s.Node | None:
    """The expression in an optional `mark expression …`."""
    return expression(option[0][1]) if option else None


def _separated(parts: Parts) -> Parts:
    first, rest = parts
    return [first, *[each for _, each in rest]]


def _arguments(parts: Parts) -> list[s.Argument]:
    return [
        s.Argument(each.first, each.stop, s.Mode.PLAIN, _name(each)) if type(each) is Lexeme else each[1]
        for each in parts
    ]


def _parameters(parts: Parts) -> list[s.Parameter]:
    return [
        s.Parameter(left.first, right.stop, left.text == "{", _name(binder), expression(classifier))
        for left, binder, _, classifier, right in parts
    ]


def header(parts: Parts) -> s.Node:
    keyword, path, parameters, dot = parts
    return s.Header(keyword.first, dot.stop, _name(path), _parameters(parameters))


def import_(parts: Parts) -> s.Node:
    keyword, public, path, alias, arguments, dot = parts
    qualifier = _name(alias[0][1]) if alias else None
    return s.Import(keyword.first, dot.stop, bool(public), _name(path), qualifier, _arguments(arguments))


def data(parts: Parts) -> s.Node:
    keyword, name, parameters, _, kind, _, _, listed, dot = parts
    constructors = _separated(listed[0]) if listed else []
    return s.Data(
        keyword.first, dot.stop, _name(name), _parameters(parameters), expression(kind), constructors
    )


def constructor(parts: Parts) -> s.Node:
    name, type_ = _name(parts[0]), expression(parts[2])
    return s.Constructor(name.start, type_.end, name, type_)


def kind_definition(parts: Parts) -> s.Node:
    name, parameters, _, body, dot = parts
    return s.KindDefinition(name.first, dot.stop, _name(name), _parameters(parameters), expression(body))


def top_definition(parts: Parts) -> s.Node:
    opaque, local, dot = parts
    return s.Definition(0, dot.stop, local.name, local.classifier, local.body, bool(opaque))


def definition(parts: Parts) -> s.Node:
    name, body = _name(parts[0]), expression(parts[3])
    return s.Definition(name.start, body.end, name, _marked(parts[1]), body)


def abstraction(parts: Parts) -> s.Node:
    symbol, binder, classifier, _, body = parts
    body = expression(body)
    return s.Abstraction(symbol.first, body.end, symbol.text, _name(binder), _marked(classifier), body)


def let(parts: Parts) -> s.Node:
    (bracket, local, _), body = parts[0], expression(parts[2])
    return s.Let(bracket.first, body.end, bracket.text == "{", local, body)


def rho(parts: Parts) -> s.Node:
    symbol, plus, numbers, proof, guides, _, body = parts
    occurrences = [int(each.text) for each in numbers[0][1]] if numbers else None
    body = expression(body)
    return s.Rho(
        symbol.first, body.end, bool(plus), occurrences, expression(proof), next(iter(guides), None), body
    )


def phi(parts: Parts) -> s.Node:
    symbol, proof, _, typed, (_, erasure, brace) = parts
    return s.Phi(symbol.first, brace.stop, expression(proof), expression(typed), expression(erasure))


def chi(parts: Parts) -> s.Node:
    symbol, types, body = parts[0], parts[1], expression(parts[3])
    make = s.Chi if symbol.text == "χ" else s.Delta
    return make(symbol.first, body.end, expression(types[0]) if types else None, body)


def theta(parts: Parts) -> s.Node:
    symbol, variant, subject, arguments = parts[0], parts[1], expression(parts[2]), _arguments(parts[3])
    plus = bool(variant) and type(variant[0]) is Lexeme
    variables = [_name(each) for each in variant[0][1]] if variant and not plus else []
    end = arguments[-1].end if arguments else subject.end
    return s.Theta(symbol.first, end, plus, variables, subject, arguments)


def opening(parts: Parts) -> s.Node:
    keyword, body = parts[0], expression(parts[3])
    return s.Open(keyword.first, body.end, keyword.text == "open", _name(parts[1]), body)


def arrow(parts: Parts) -> Any:
    domain, rest = parts
    if not rest:
        return domain
    symbol, body = rest[0][0], expression(rest[0][1])
    return s.Arrow(domain.start, body.end, domain, symbol.text == "➾", body)


def application(parts: Parts) -> s.Node:
    head = expression(parts[0])
    if not parts[1]:
        return head
    arguments = _arguments(parts[1])
    return s.Application(head.start, arguments[-1].end, head, arguments)


def guide_application(parts: Parts) -> s.Node:
    return application([parts[0], [each for _, each in parts[1]]])


def type_argument(parts: Parts) -> s.Node:
    value = expression(parts[1])
    return s.Argument(parts[0].first, value.end, s.Mode.TYPE, value)


def term_argument(parts: Parts) -> s.Node:
    dash, value = parts[0], expression(parts[1])
    if dash:
        return s.Argument(dash[0].first, value.end, s.Mode.ERASED, value)
    return s.Argument(value.start, value.end, s.Mode.PLAIN, value)


def operation(parts: Parts) -> s.Node:
    symbol, body = parts[0], expression(parts[1])
    text = symbol.text
    if text == "ς":
        return s.Symmetry(symbol.first, body.end, body)
    return s.Epsilon(symbol.first, body.end, "r" not in text, "l" not in text, "-" in text, body)


def beta(parts: Parts) -> s.Node:
    symbol, subject, braces = parts
    last = (braces or subject or [[symbol]])[0][-1]
    return s.Beta(symbol.first, last.stop, _marked(subject), _marked(braces))


def projected(parts: Parts) -> s.Node:
    subject = expression(parts[0])
    for each in parts[1]:
        subject = s.Projection(subject.start, each.stop, subject, each.text[1:])
    return subject


def parens(parts: Parts) -> s.Node:
    return s.Parens(parts[0].first, parts[2].stop, expression(parts[1]))


def equation(parts: Parts) -> s.Node:
    return s.Equation(parts[0].first, parts[4].stop, expression(parts[1]), expression(parts[3]))


def pair(parts: Parts) -> s.Node:
    left, first, _, second, guides, right = parts
    return s.Pair(left.first, right.stop, expression(first), expression(second), next(iter(guides), None))


def fixpoint(parts: Parts) -> s.Node:
    symbol, binder, _, scrutinee, motive, (branches, end) = parts
    return s.Match(symbol.first, end, _name(binder), None, expression(scrutinee), _marked(motive), branches)


def analysis(parts: Parts) -> s.Node:
    symbol, witness, scrutinee, motive, (branches, end) = parts
    return s.Match(
        symbol.first, end, None, _marked(witness), expression(scrutinee), _marked(motive), branches
    )


def cases(parts: Parts) -> tuple[list[s.Case], int]:
    return (_separated(parts[2][0]) if parts[2] else []), parts[3].stop


def case(parts: Parts) -> s.Node:
    name, body = _name(parts[0]), expression(parts[3])
    return s.Case(name.start, body.end, name, parts[1], body)


def pattern(parts: Parts) -> s.Node:
    mark, binder = parts[0], _name(parts[1])
    if mark:
        return s.Pattern(mark[0].first, binder.end, s.Mode(mark[0].text), binder)
    return s.Pattern(binder.start, binder.end, s.Mode.PLAIN, binder)


def guide(parts: Parts) -> s.Node:
    type_ = expression(parts[3])
    return s.Guide(parts[0].first, type_.end, _name(parts[1]), type_)


_ACTIONS: dict[str, Callable[[Parts], Any]] = {
    action.__name__.rstrip("_"): action
    for action in (
        *(header, import_, data, constructor, kind_definition, top_definition, definition),
        *(abstraction, let, rho, phi, chi, theta, opening, arrow, application, guide_application),
        *(type_argument, term_argument, operation, beta, projected, parens, equation, pair),
        *(fixpoint, analysis, cases, case, pattern, guide),
    )
} | {"guide_abstraction": abstraction, "guide_let": let, "guide_arrow": arrow}
