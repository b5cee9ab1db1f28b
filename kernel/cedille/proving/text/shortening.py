"""Taking out of a finished proof each step that the checker can do without, whichever search wrote it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from cedille.editing.phrases import atom
from cedille.proving.site import Finding, HoleSite, SiteChecker
from cedille.proving.text.script import names_of
from cedille.syntax import surface
from cedille.syntax.parser import parse_declaration

# What might stand in the place of a node, given a way to have the text of any.
Cut = Callable[[surface.Node, Callable[[surface.Node], str]], Iterator[str]]


def shortened(site: HoleSite, finding: Finding, steps: int) -> Finding:
    """Past `steps` of checking, the rest stays as it is."""
    checker, extended = SiteChecker(site), site.module.document.extended

    def shortest(declaration: str, fits: Callable[[str], bool]) -> str:
        for cut in (_wrappings, _steps, _guides):
            declaration = _with(cut, declaration, lambda it: checker.spent < steps and fits(it), extended)
        return declaration

    if not all(checker.declare(shortest(each, checker.accepts)) for each in finding.lemmas):
        return finding
    if finding.is_clauses:
        text = shortest(finding.declaration(site.heading), checker.accepts)[len(site.heading) + 1 : -1]
    else:
        text = shortest(f"_ = {finding.text}.", lambda it: checker.fills(it[4:-1]))[4:-1]
    return replace(finding, text=text, lemmas=_needed(checker.lemmas, text))


def _with(cut: Cut, declaration: str, fits: Callable[[str], bool], extended: bool) -> str:
    """From the outside in. What stands before a change is not tried again."""
    done = 0
    while found := next((it for it in _changes(cut, declaration, done, extended) if fits(it[1])), None):
        done, declaration = found
    return declaration


def _changes(cut: Cut, text: str, start: int, extended: bool) -> Iterator[tuple[int, str]]:
    tree, enclosing = parse_declaration(text, extended=extended), dict[surface.Node, surface.Node]()
    assert isinstance(tree, surface.Definition)
    for node in surface.walk(tree.body):
        if isinstance(node, surface.Parens):
            enclosing[node.inner] = node
        for new in cut(node, lambda it: text[it.start : it.end]) if node.start >= start else ():
            old = enclosing.get(node, node) if atom(new) == new else node
            yield old.start, text[: old.start] + new + text[old.end :]


def _wrappings(node: surface.Node, text: Callable[[surface.Node], str]) -> Iterator[str]:
    """`t` for `χ T - t`, and `e` for `ρ e - β`."""
    match node:
        case surface.Chi():
            yield text(node.body)
        case surface.Rho(body=surface.Beta(erasure=None)):
            yield text(surface.unparenthesised(node.proof))


def _steps(node: surface.Node, text: Callable[[surface.Node], str]) -> Iterator[str]:
    """What follows a rewrite, or is given to a lemma; and a case that has no use for its match."""
    match node:
        case surface.Application():
            for argument in node.arguments:
                function = inner = surface.unparenthesised(argument.value)
                while isinstance(inner, surface.Abstraction) and inner.binder.text == "_":
                    inner = inner.body
                yield from [text(inner)] * (inner is not function or isinstance(inner, surface.Rho))
        case surface.Rho():
            yield text(node.body)
        case surface.Match(scrutinee=subject, cases=cases):
            yield from _cases_alone(text(subject), [(text(it), text(it.body)) for it in cases])
        case surface.Split(subjects=[first], clauses=clauses):
            yield from _cases_alone(text(first.term), [(text(it), text(it.body)) for it in clauses])


def _cases_alone(subject: str, cases: list[tuple[str, str]]) -> Iterator[str]:
    """Each is given whole, and by its body. Of several, one must name nothing of its pattern."""
    for whole, body in cases:
        pattern = whole.removesuffix(body).strip("|➔ \n")
        if len(cases) == 1 or set(names_of(pattern)).isdisjoint(names_of(body)):
            yield body.replace(f"({pattern})", atom(subject))


def _guides(node: surface.Node, text: Callable[[surface.Node], str]) -> Iterator[str]:
    if isinstance(node, surface.Rho) and node.guide:
        yield from (f"{word} {text(node.proof)} - {text(node.body)}" for word in ("ρ", "ρ+"))


def _needed(lemmas: list[str], proof: str) -> tuple[str, ...]:
    """Those that it mentions, and that those do."""
    needed, mentioned = list[str](), set(names_of(proof))
    for each in reversed(lemmas):
        if each.split()[0] in mentioned:
            needed.insert(0, each)
            mentioned.update(names_of(each))
    return tuple(needed)
