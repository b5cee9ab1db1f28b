"""[suc k = n] - k     becomes     σ n { suc k ➔ k | zero ➔ ● }"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import quoted
from cedille.assists.fixes.add_clauses import missing_cases, owner_of_cases
from cedille.assists.selection import Spot
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, comments_between
from cedille.syntax import surface


def let_to_match(spot: Spot) -> Iterator[Action]:
    draft, node = spot.draft, owner_of_cases(spot)
    if not isinstance(node, surface.PatternLet) or node.end > len(draft.text):
        return
    entry, parts = draft.original.trace.entries.get(node), (node.pattern, node.value, node.body)
    if entry is None:
        return
    heads = missing_cases(draft.vocabulary(entry.context), [node.value], spot.problem.missing)
    gaps = zip((node.start, node.pattern.end, node.value.end), (each.start for each in parts), strict=True)
    comments = "".join(comments_between(draft.text, *each, "\n") + "\n" for each in gaps).strip()
    pattern, value, _ = (draft.text[each.start : each.end] for each in parts)
    opening = f"σ {value} {{ {comments and comments + draft.line_ending}| {pattern} ➔ "
    closing = "".join(f" | {each} ➔ ●" for each in heads) + " }"
    # The body is left in its place, so that its faults are known for old ones.
    outcome = spot.mended_by(Edit(node.start, node.body.start, opening), Edit(node.end, node.end, closing))
    if outcome and not outcome.new:
        text = draft.formatted(opening + draft.text[node.body.start : node.end] + closing, node.start)
        title = f"Change the let to a σ, and add {quoted(' | '.join(heads))}"
        yield spot.fix(title, Edit(node.start, node.end, text), preferred=True)
