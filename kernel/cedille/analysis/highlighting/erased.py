"""The parts of a term's text that erasure removes."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.analysis.cursor import Span, is_infix
from cedille.check.context import Trace
from cedille.syntax import surface
from cedille.syntax.surface import Mode


def erased_spans(trace: Trace, term: surface.Node) -> list[Span]:
    """In order, with offsets into the declaration."""
    found: list[Span] = []
    pending = [term]
    while pending:
        node = pending.pop()
        node = trace.groups.get(node, node)
        kept = trace.kept_children(node)
        if is_infix(node):
            kept.sort(key=lambda each: each.start)
        found += [(start, end) for start, end in _removed(node, kept) if start < end]
        pending += kept
    return sorted(found)


def _removed(node: surface.Node, kept: list[surface.Node]) -> list[Span]:
    """The part of a node's text that goes, outside the subterms that it keeps."""
    match node:
        case surface.Name() | surface.Hole() | surface.Parens() | surface.Numeral():
            return []
        case surface.Abstraction(symbol="λ"):
            return [(node.binder.end, node.classifier.end)] if node.classifier and not node.joined else []
        case surface.Let(definition=local) if len(kept) > 1:
            return [(local.name.end, local.classifier.end)] if local.classifier else []
        case surface.Beta(erasure=None) | surface.Delta():
            return [(node.start + 1, node.end)]  # the symbol itself is left, as λ x. x
        case surface.Chain():
            return [(node.start + 1, node.end - 1)]  # likewise its braces
        case surface.PatternLet():
            return _erased_patterns([node])
        case surface.Match():
            patterns = [each for case in node.cases for each in case.patterns if each.mode is not Mode.PLAIN]
            spans = [(each.start, each.end) for each in patterns]
            if node.witness:
                spans.append((node.start + 1, node.scrutinee.start))
            return [*spans, (node.scrutinee.end, node.motive.end)] if node.motive else spans
        case surface.Clauses():
            return _erased_patterns(node.clauses)
        case surface.Split():
            equations = [(each.start, each.term.start) for each in node.subjects]
            return equations + _erased_patterns(node.clauses)
    starts, ends = [node.start, *(each.end for each in kept)], [*(each.start for each in kept), node.end]
    return list(zip(starts, ends, strict=True))


def _erased_patterns(clauses: Sequence[surface.Matching]) -> list[Span]:
    parts = [part for each in clauses for pattern in surface.patterns(each) for part in surface.walk(pattern)]
    return [
        (it.start, it.end) for it in parts if isinstance(it, surface.Argument) and it.mode is not Mode.PLAIN
    ]
