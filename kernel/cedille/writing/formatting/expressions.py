"""The layout of terms, types and kinds: one function a form. In a docstring, ⏎ marks where it breaks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from cedille.syntax import surface as s
from cedille.writing.formatting.page import WIDTH, Break, Page

_STEPS = (s.Rho, s.Let, s.Chi, s.Open)
_BLOCKS = (s.Abstraction, s.Match, s.Split, s.Pair, s.Phi, s.Delta, s.Theta, *_STEPS)
_SHORT_NAME = 12
_SHORT_HEAD = 3
_CLOSERS_IN_A_ROW = 20


def expression(page: Page, node: s.Node) -> None:
    _FORMS[type(node)](page, node)


def spaced(page: Page, *spellings: str, indent: int = 2) -> None:
    """A token, and a space after it."""
    page.take(*spellings)
    page.join(indent=indent)


def classified(page: Page, name: s.Name, classifier: s.Node) -> None:
    page.take(name.text)
    colon(page)
    expression(page, classifier)


def colon(page: Page) -> None:
    if page.sees("◂"):
        page.join()
    spaced(page, ":", "◂")


def definition(page: Page, node: s.Definition, opener: str = "", widest: int = WIDTH) -> None:
    """`name ⏎ ◂ T ⏎ = t`, or `name ⏎ ◂ T ⏎ | p ➔ t ⏎ | q ➔ u`"""
    with page.group(widest):
        with page.group():
            if opener:
                page.take(opener)
            if node.opaque:
                spaced(page, "opaque")
            page.take(node.name.text)
            is_short = len(node.name.text) <= _SHORT_NAME
            if node.classifier:
                page.join(Break.NEVER if len(node.name.text) == 1 else Break.WITH_GROUP)
                spaced(page, "◂", ":", indent=4)
                expression(page, node.classifier)
        if isinstance(node.body, s.Clauses):
            for clause in node.body.clauses:
                page.join(Break.ALWAYS)
                spaced(page, "|", indent=4)
                _case(page, clause)
        else:
            page.join(Break.NEVER if is_short and not node.classifier else Break.WITH_GROUP)
            spaced(page, "=", indent=4)
            expression(page, node.body)


def arguments(page: Page, given: list[s.Argument], head: s.Node | None = None) -> None:
    """Small ones fill the line, and a function or a proof has its own."""
    after_block = False
    # Below so short a head, an only argument would gain no room.
    stays = len(given) == 1 and isinstance(head, s.Name) and len(head.text) <= _SHORT_HEAD
    for argument in given:
        is_block = argument.mode is not s.Mode.TYPE and isinstance(s.unparenthesised(argument.value), _BLOCKS)
        page.join(Break.NEVER if stays else Break.WITH_GROUP if is_block or after_block else Break.IF_NEEDED)
        _mark(page, argument.mode)
        expression(page, argument.value)
        after_block = is_block


def _mark(page: Page, mode: s.Mode) -> None:
    if mode is not s.Mode.PLAIN:
        page.take(mode.value)


def _ending(page: Page, spelling: str, kind: Break, indent: int = 0) -> None:
    """An arrow or a dash, which ends its line unless a comment has made it start one."""
    starts_line = page.keeps_line_end()
    page.join(indent=indent)
    page.take(spelling)
    page.join(Break.NEVER if starts_line else kind, indent)


def _enclosed(page: Page, opener: str, inner: s.Node, closer: str, space: str = "") -> None:
    with page.group():
        page.take(opener)
        page.join(indent=len(opener + space), space=space)
        if opener == "(" and isinstance(inner, s.Abstraction) and inner.symbol in "λΛ":
            _abstraction(page, inner, indent=1)
        else:
            expression(page, inner)
        page.join(indent=0, space=space)
        page.take(closer)


def _braces(page: Page, inner: s.Node) -> None:
    opener, closer = ("{|", "|}") if page.sees("{|") else ("{", "}")
    _enclosed(page, opener, inner, closer, " ")


def _abstraction(page: Page, first: s.Abstraction, indent: int = 0) -> None:
    """`λ x. λ y. ⏎ t`"""
    node: s.Node = first
    with page.group():
        with page.group():
            while isinstance(node, s.Abstraction) and (node.symbol in "λΛ") == (first.symbol in "λΛ"):
                if node is not first:
                    page.join(Break.IF_NEEDED, indent)
                with page.group():
                    spaced(page, node.symbol)
                    while node.joined and isinstance(node.body, s.Abstraction):
                        page.take(node.binder.text)
                        page.join(Break.IF_NEEDED)
                        node = node.body
                    if node.classifier:
                        classified(page, node.binder, node.classifier)
                    else:
                        page.take(node.binder.text)
                    page.take(".")
                node = node.body
        page.join(Break.WITH_GROUP, indent)
        expression(page, node)


def _arrow(page: Page, node: s.Node) -> None:
    """`A ➔ B ➔ ⏎ C`"""
    with page.group():
        while isinstance(node, s.Arrow):
            expression(page, node.domain)
            _ending(page, "➾" if node.erased else "➔", Break.IF_NEEDED)
            node = node.body
        expression(page, node)


def _application(page: Page, node: s.Application) -> None:
    """A numeral or a list, `cons a (cons b (…))`, fills its lines rather than drifting right."""
    depth = 0
    with page.group():
        while (inner := _tail(node)) and (depth or _tail(inner)):
            with page.group():
                if depth:
                    page.take("(")
                expression(page, node.head)
                arguments(page, node.arguments[:-1])
            page.join(Break.IF_NEEDED)
            node, depth = inner, depth + 1
        with page.group():
            if depth:
                page.take("(")
            expression(page, node.head)
            arguments(page, node.arguments, node.head)
        for closed in range(1, depth + 1):
            if closed % _CLOSERS_IN_A_ROW == 0:
                page.join(Break.IF_NEEDED, space="")
            page.take(")")


def _tail(node: s.Application) -> s.Application | None:
    """The last argument, if it applies the same name again."""
    match node.head, node.arguments[-1]:
        case s.Name(text=name), s.Argument(mode=s.Mode.PLAIN, value=s.Parens(inner=s.Application() as inner)):
            return inner if isinstance(inner.head, s.Name) and inner.head.text == name else None
    return None


def _steps(page: Page, node: s.Node) -> None:
    """`ρ e - ⏎ [x = t] - ⏎ u`"""
    steps = []
    while isinstance(node, _STEPS):
        steps.append(node)
        node = node.body
    is_chain = len(steps) > 1 or isinstance(steps[0], s.Let)
    with page.group():
        for step in steps:
            with page.group():
                _step(page, step)
            _ending(page, "-", Break.ALWAYS if is_chain else Break.WITH_GROUP)
        expression(page, node)


def _step(page: Page, node: s.Rho | s.Let | s.Chi | s.Open) -> None:
    match node:
        case s.Let():
            definition(page, node.definition, "{" if node.erased else "[")
            page.take("}", "]")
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


def _delta(page: Page, node: s.Delta) -> None:
    with page.group():
        _annotated(page, "δ", node.type)
        _ending(page, "-", Break.WITH_GROUP if node.type else Break.NEVER, 2)
        expression(page, node.proof)


def _phi(page: Page, node: s.Phi) -> None:
    """`φ e - ⏎ t { u }`"""
    with page.group():
        spaced(page, "φ")
        expression(page, node.proof)
        _ending(page, "-", Break.IF_NEEDED, 2)
        expression(page, node.typed)
        page.join(Break.IF_NEEDED)
        _braces(page, node.erasure)


def _theta(page: Page, node: s.Theta) -> None:
    with page.group():
        page.take("θ")
        if node.with_equation:
            page.take("+")
        _angled(page, node.variables)
        page.join()
        expression(page, node.subject)
        arguments(page, node.arguments)


def _beta(page: Page, node: s.Beta) -> None:
    with page.group():
        page.take("β")
        if node.subject:
            _enclosed(page, "<", node.subject, ">")
        if node.erasure:
            _braces(page, node.erasure)


def _operation(page: Page, node: s.Node) -> None:
    with page.group():
        while isinstance(node, s.Symmetry | s.Epsilon):
            page.take("ς", "εl-", "εr-", "ε-", "εl", "εr", "ε")
            node = node.body
            page.join(Break.IF_NEEDED if isinstance(node, s.Symmetry | s.Epsilon) else Break.NEVER)
        expression(page, node)


def _projection(page: Page, node: s.Node) -> None:
    indices = []
    while isinstance(node, s.Projection):
        indices.append(node.index)
        node = node.subject
    with page.group():
        expression(page, node)
        for index in reversed(indices):
            page.take(f".{index}")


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


def _match(page: Page, node: s.Match | s.Split) -> None:
    """`μ ih. t @M { ⏎ | c x ➔ u ⏎ }`"""
    cases = node.cases if isinstance(node, s.Match) else node.clauses
    between = Break.ALWAYS if len(cases) > 1 else Break.WITH_GROUP if cases else Break.NEVER
    with page.group():
        with page.group():
            _subject(page, node)
        page.join(indent=0)
        page.take("{")
        for index in range(len(cases) or page.sees("|")):
            has_bar = page.sees("|")
            page.join(between, 0 if has_bar else 2)
            if has_bar:
                spaced(page, "|")
            if cases:
                _case(page, cases[index])
        page.join(between, 0)
        page.take("}")


def _subject(page: Page, node: s.Match | s.Split) -> None:
    if isinstance(node, s.Match) and node.recursion:
        spaced(page, "μ")
        page.take(node.recursion.text)
        page.take(".")
    else:
        page.take("σ", "μ'")
    if node.witness:
        _enclosed(page, "<", node.witness, ">")
    page.join()
    _listed(page, [node.scrutinee] if isinstance(node, s.Match) else node.subjects)
    if node.motive:
        page.join(Break.WITH_GROUP)
        page.take("@")
        expression(page, node.motive)


def _listed(page: Page, nodes: Sequence[s.Node], indent: int = 2) -> None:
    """`a, b, ⏎ c`"""
    for index, node in enumerate(nodes):
        if index:
            page.take(",")
            page.join(Break.IF_NEEDED, indent)
        expression(page, node)


def _named_subject(page: Page, node: s.Subject) -> None:
    if node.equation:
        page.take(node.equation.text)
        colon(page)
    expression(page, node.term)


def _case(page: Page, node: s.Case | s.Clause) -> None:
    with page.group():
        with page.group():
            if isinstance(node, s.Clause):
                _listed(page, node.patterns, 4)
            else:
                page.take(node.constructor.text)
                for pattern in node.patterns:
                    page.join(Break.IF_NEEDED, 4)
                    _mark(page, pattern.mode)
                    page.take(pattern.binder.text)
        _ending(page, "➔", Break.WITH_GROUP, 2)
        expression(page, node.body)


_FORMS: dict[type[s.Node], Callable[[Page, Any], None]] = {
    s.Name: lambda page, node: page.take(node.text),
    s.Hole: lambda page, node: page.take("●"),
    s.Star: lambda page, node: page.take("★"),
    s.Parens: lambda page, node: _enclosed(page, "(", node.inner, ")"),
    s.Abstraction: _abstraction,
    s.Arrow: _arrow,
    s.Application: _application,
    s.Delta: _delta,
    s.Phi: _phi,
    s.Theta: _theta,
    s.Beta: _beta,
    s.Symmetry: _operation,
    s.Epsilon: _operation,
    s.Projection: _projection,
    s.Equation: _equation,
    s.Pair: _pair,
    s.Match: _match,
    s.Split: _match,
    s.Subject: _named_subject,
    s.Numeral: lambda page, node: page.take(node.digits),
    s.Placeholder: lambda page, node: page.take("_"),
    **dict.fromkeys(_STEPS, _steps),
}
