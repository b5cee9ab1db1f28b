"""The layout of equations, of the forms that prove and use them, and of lets, which are steps like them."""

from __future__ import annotations

from cedille.syntax import surface as s
from cedille.writing.formatting.cases import definition
from cedille.writing.formatting.expressions import STEPS, enclosed, ending, expression, lays_out, spaced
from cedille.writing.formatting.functions import arguments
from cedille.writing.formatting.page import Break, Page


@lays_out(s.Equation)
def _equation(page: Page, node: s.Equation) -> None:
    """`{ t ⏎ ≃ u }`"""
    with page.group():
        spaced(page, "{")
        expression(page, node.left)
        page.join(Break.WITH_GROUP, 0)
        spaced(page, "≃")
        expression(page, node.right)
        page.join(indent=0)
        page.take("}")


@lays_out(s.Chain)
def _chain(page: Page, node: s.Chain) -> None:
    """`{ a ⏎ ≃⟨ p ⟩ b ⏎ ≃⟨ q ⟩ c }`"""
    proofs, terms = node.parts[1::2], node.parts[2::2]
    with page.group():
        spaced(page, "{")
        expression(page, node.parts[0])
        for proof, term in zip(proofs, terms, strict=True):
            page.join(Break.ALWAYS if len(proofs) > 1 else Break.WITH_GROUP)
            with page.group():
                enclosed(page, "≃⟨", proof, "⟩", " ")
                page.join(Break.WITH_GROUP)
                expression(page, term)
        page.join(indent=0)
        page.take("}")


@lays_out(*STEPS)
def _steps(page: Page, node: s.Node) -> None:
    """`ρ e - ⏎ [x = t] - ⏎ u`"""
    steps = []
    while isinstance(node, STEPS):
        steps.append(node)
        node = node.body
    is_tall = len(steps) > 1 or isinstance(steps[0], s.Let | s.PatternLet)
    with page.group():
        for step in steps:
            with page.group():
                _step(page, step)
            ending(page, "-", Break.ALWAYS if is_tall else Break.WITH_GROUP)
        expression(page, node)


def _step(page: Page, node: s.Rho | s.Let | s.PatternLet | s.Chi | s.Open) -> None:
    match node:
        case s.Let():
            definition(page, node.definition, "{" if node.erased else "[")
            page.take("}", "]")
        case s.PatternLet():
            page.take("[")
            expression(page, node.pattern)
            page.join(Break.WITH_GROUP)
            spaced(page, "=", indent=4)
            expression(page, node.value)
            page.take("]")
        case s.Open():
            spaced(page, "open", "close")
            page.take(node.name.text)
        case s.Chi():
            _annotated(page, "χ", node.type)
        case s.Rho():
            page.take("ρ")
            if node.normalising:
                page.take("+")
            _angled(page, node.occurrences or [])
            page.join()
            expression(page, node.proof)
            _guide(page, node.guide)


def _angled(page: Page, items: list[int] | list[s.Name]) -> None:
    for index, item in enumerate(items):
        if index:
            page.join(Break.IF_NEEDED)
        else:
            page.take("<")
        if isinstance(item, s.Name):
            page.take(item.text)
        else:
            page.take(*(str(item).zfill(length) for length in range(9, 0, -1)))
    if items:
        page.take(">")


def _annotated(page: Page, symbol: str, type_: s.Node | None) -> None:
    page.take(symbol)
    if type_:
        page.join()
        expression(page, type_)


def _guide(page: Page, node: s.Guide | None) -> None:
    if node:
        page.join(Break.WITH_GROUP)
        page.take("@")
        page.take(node.binder.text)
        spaced(page, ".")
        expression(page, node.type)


def _braces(page: Page, inner: s.Node) -> None:
    opener, closer = ("{|", "|}") if page.sees("{|") else ("{", "}")
    enclosed(page, opener, inner, closer, " ")


@lays_out(s.Delta)
def _delta(page: Page, node: s.Delta) -> None:
    with page.group():
        _annotated(page, "δ", node.type)
        ending(page, "-", Break.WITH_GROUP if node.type else Break.NEVER, 2)
        expression(page, node.proof)


@lays_out(s.Phi)
def _phi(page: Page, node: s.Phi) -> None:
    """`φ e - ⏎ t { u }`"""
    with page.group():
        spaced(page, "φ")
        expression(page, node.proof)
        ending(page, "-", Break.IF_NEEDED, 2)
        expression(page, node.typed)
        page.join(Break.IF_NEEDED)
        _braces(page, node.erasure)


@lays_out(s.Theta)
def _theta(page: Page, node: s.Theta) -> None:
    with page.group():
        page.take("θ")
        if node.with_equation:
            page.take("+")
        _angled(page, node.variables)
        page.join()
        expression(page, node.subject)
        arguments(page, node.arguments)


@lays_out(s.Beta)
def _beta(page: Page, node: s.Beta) -> None:
    with page.group():
        page.take("β")
        if node.subject:
            enclosed(page, "<", node.subject, ">")
        if node.erasure:
            _braces(page, node.erasure)


@lays_out(s.Symmetry, s.Epsilon)
def _operation(page: Page, node: s.Node) -> None:
    with page.group():
        while isinstance(node, s.Symmetry | s.Epsilon):
            page.take("ς", "εl-", "εr-", "ε-", "εl", "εr", "ε")
            node = node.body
            page.join(Break.IF_NEEDED if isinstance(node, s.Symmetry | s.Epsilon) else Break.NEVER)
        expression(page, node)


@lays_out(s.Projection)
def _projection(page: Page, node: s.Node) -> None:
    indices = []
    while isinstance(node, s.Projection):
        indices.append(node.index)
        node = node.subject
    with page.group():
        expression(page, node)
        for index in reversed(indices):
            page.take(f".{index}")


@lays_out(s.Pair)
def _pair(page: Page, node: s.Pair) -> None:
    """`[ t ⏎ , u ⏎ ]`"""
    with page.group():
        spaced(page, "[")
        expression(page, node.first)
        page.join(Break.WITH_GROUP, 0, space="")
        spaced(page, ",")
        expression(page, node.second)
        _guide(page, node.guide)
        page.join(Break.WITH_GROUP, 0)
        page.take("]")
