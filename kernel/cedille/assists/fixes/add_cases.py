"""σ n { zero ➔ a }     becomes     σ n { zero ➔ a | suc n' ➔ ● }"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.heads import as_datatype
from cedille.assists.selection import Spot
from cedille.check.aliases import Alias
from cedille.check.problems import Code
from cedille.core.terms import Datatype, Definition
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.text.cases import case_for
from cedille.syntax import recovery, surface


def add_cases(spot: Spot) -> Iterator[Action]:
    draft, node = spot.draft, spot.node
    entry = draft.original.trace.entries.get(node)
    if spot.problem.code is not Code.CASE or not isinstance(node, surface.Match) or entry is None:
        return
    if spot.problem.missing:  # it has patterns, which `add_clauses` writes
        return
    here = draft.vocabulary(entry.context)
    references = [draft.original.trace.references.get(case.constructor) for case in node.cases]
    present = [each.target for each in references if isinstance(each, Alias)]
    if present and isinstance(present[0], Definition):
        datatype = present[0].datatype
    else:
        datatype = _matched_datatype(draft, here, node)
    if datatype is None:
        return
    missing = [each for each in datatype.signatures if each.constructor.definition not in present]
    subject = node.scrutinee.text if isinstance(node.scrutinee, surface.Name) else ""
    taken = [node.recursion.text] if node.recursion else []
    cases = [case_for(here, datatype, each, subject, taken) for each in missing]
    edit = insertion(draft, node, cases)
    outcome = spot.mended_by(edit) if cases and edit.end <= len(draft.text) else None
    if outcome and not any(edit.start <= each.start < edit.start + len(edit.text) for each in outcome.new):
        names = ", ".join(here.constructor(each.constructor.definition) for each in missing)
        title = f"Add the missing case{'s' * (len(cases) > 1)}: {names}"
        yield spot.fix(title, draft.laid_out(node, edit), preferred=True)


def _matched_datatype(draft: Draft, here: Vocabulary, node: surface.Match) -> Datatype | None:
    entry = draft.original.trace.entries.get(node.witness or node.scrutinee)
    if entry is None or entry.classifier is None:
        return None
    if node.witness is None:
        found = as_datatype(here.machine.whnf(entry.classifier), entry.context.session.evidence)
    else:
        found = here.witnessed(entry.classifier)
    return found[0] if found else None


def insertion(draft: Draft, node: surface.Node, cases: list[str]) -> Edit:
    """Before the closing brace, so that a comment stays with the last case."""
    *_, last = recovery.scan(draft.text[: node.end - 1], node.start)
    bar = "" if last[0].endswith("|") else " |"
    return Edit(node.end - 1, node.end - 1, f"{bar} {' | '.join(cases)} ")
