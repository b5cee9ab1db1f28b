"""Infix operators. `a + b` is the application of what the name `+` stands for."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.check import judgements as judge
from cedille.check.aliases import BROKEN, Alias
from cedille.check.context import Context, anything
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.core.terms import FAILED_TERM, FAILED_TYPE, Operator, Sort, Term, Thunk
from cedille.extended.state import state_of
from cedille.syntax import foreign, surface
from cedille.syntax.surface import Mode


def declare_operator(ctx: Context, node: surface.Infix) -> Alias:
    """infixl 6 + = f .   when f is a term or a type."""
    found = ctx.resolve(node.function)
    if not isinstance(found, Alias):
        return BROKEN
    if found.target.sort is Sort.KIND:
        ctx.report(node.function, Code.KIND, "an operator stands for a term or a type, and this is a kind")
        return BROKEN
    for name in (node.name, node.function):
        ctx.record(name, found.term, found.classifier())
    return Alias(found.target, found.arguments, Operator(node.keyword, node.level, ctx.session.scope.module))


@dataclass(eq=False)
class _Ungrouped(Exception):
    """With no `summary`, the operator is of no use, and looking it up says why."""

    at: surface.Name
    code: Code = Code.SCOPE
    summary: str = ""


def grouped(
    ctx: Context, node: surface.Node, *, reports: bool = False, is_pattern: bool = False
) -> surface.Node:
    """Operators as the applications that they stand for. Any other node stays, and so do faulty operators."""
    if not isinstance(node, surface.Operators):
        return node
    groups = state_of(ctx).groups  # so that a call among the operands is the same node in each pass
    try:
        ctx.session.trace.groups[node] = groups[node] = groups.get(node) or _applications(
            ctx, node, is_pattern
        )
    except _Ungrouped as fault:
        if reports and fault.summary:
            ctx.report(fault.at, fault.code, fault.summary)
            ctx.session.problems[-1].is_unknown_name = fault.code is Code.SCOPE
        elif reports:
            ctx.resolve(fault.at)
    return groups.get(node, node)


def _applications(ctx: Context, node: surface.Operators, is_pattern: bool) -> surface.Node:
    operands, waiting = [node.parts[0]], list[tuple[surface.Name, Operator]]()

    def apply_the_last() -> None:
        symbol, _ = waiting.pop()
        left, right = operands[-2:]
        arguments = [_argument(ctx, symbol, each, is_pattern) for each in (left, right)]
        operands[-2:] = [surface.Application(left.start, right.end, symbol, arguments)]

    for symbol, operand in zip(node.parts[1::2], node.parts[2::2], strict=True):
        assert isinstance(symbol, surface.Name)
        operator = _operator(ctx, symbol)
        while waiting and _goes_first(waiting[-1], (symbol, operator)):
            apply_the_last()
        waiting.append((symbol, operator))
        operands.append(operand)
    while waiting:
        apply_the_last()
    return operands[0]


def _argument(
    ctx: Context, symbol: surface.Name, operand: surface.Node, is_pattern: bool
) -> surface.Argument:
    """A type's own kind says which of its arguments are types. A pattern's variable may hide a type."""
    mode = Mode.TYPE if ctx.is_type(operand) and not (is_pattern or ctx.is_type(symbol)) else Mode.PLAIN
    return surface.Argument(operand.start, operand.end, mode, operand)


def _operator(ctx: Context, symbol: surface.Name) -> Operator:
    alias, text = ctx.session.lookup(symbol.text), symbol.text
    if alias is None:
        meant = next((wanted for wanted, typos in foreign.SYMBOLS.items() if text in typos), None)
        advice = f"declare it, as in `infixl 6 {text} = f.`"
        advice = f"Cedille writes `{meant}`, not `{text}`" if meant in ("➔", "➾", "≃") else advice
        raise _Ungrouped(symbol, Code.SCOPE, f"the operator `{text}` is not in scope; {advice}")
    if alias.operator is None:
        raise _Ungrouped(symbol)
    return alias.operator


def _goes_first(left: tuple[surface.Name, Operator], right: tuple[surface.Name, Operator]) -> bool:
    (first, a), (second, b) = left, right
    if a.level != b.level:
        return a.level > b.level
    if a.keyword == b.keyword != "infix":
        return a.keyword == "infixl"
    why = (
        f"`{first.text}` is `infix`, and groups to neither side"
        if first.text == second.text
        else f"`{first.text}` is `{a.keyword} {a.level}` and `{second.text}` is `{b.keyword} {b.level}`"
    )
    raise _Ungrouped(second, Code.SYNTAX, f"this needs parentheses, since {why}")


def in_a_type(ctx: Context, node: surface.Operators, goal: Thunk | None) -> Typed:
    applications = grouped(ctx, node, reports=True)
    return (FAILED_TYPE, anything()) if applications is node else judge.type_(ctx, applications, goal)


def untyped(ctx: Context, node: surface.Operators) -> Term:
    applications = grouped(ctx, node, reports=True)
    return FAILED_TERM if applications is node else judge.untyped(ctx, applications)
