"""Writing the cases of a match, and adding those that one lacks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cedille.analysis.heads import as_datatype
from cedille.check.aliases import Alias
from cedille.check.cases import field_mode
from cedille.check.problems import Problem
from cedille.core.terms import Datatype, Definition, Signature, Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.syntax import recovery, surface


def case_for(
    here: Vocabulary,
    datatype: Datatype,
    signature: Signature,
    subject: str,
    taken: Iterable[str],
    body: str = "●",
) -> str:
    """A recursive argument is named after `subject`, the variable that is taken apart."""
    words, used = [here.constructor(signature.constructor.definition)], set(taken)
    for field in signature.fields:
        is_subterm = field.variable.name == "_" and spine_of(field.classifier)[0] is datatype.self
        stem = f"{subject}'" if subject and is_subterm else here.stem(field.variable, Thunk(field.classifier))
        name = here.fresh(stem, used)
        used.add(name)
        words.append(field_mode(field).value + name)
    return f"{' '.join(words)} ➔ {body}"


def missing_cases(draft: Draft, problem: Problem, node: surface.Match) -> Iterator[Action]:
    entry = draft.trace.entries.get(node)
    if entry is None:
        return
    here = draft.vocabulary(entry.context)
    references = [draft.trace.references.get(case.constructor) for case in node.cases]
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
    edit = _insertion(draft, node, cases)
    outcome = draft.attempt(edit) if cases and edit.end <= len(draft.text) else None
    if outcome and problem not in outcome.kept and not _faults_in(outcome.new, edit):
        names = ", ".join(case.split()[0] for case in cases)
        title = f"Add the missing case{'s' * (len(cases) > 1)}: {names}"
        whole = draft.text[node.start : edit.start] + edit.text + draft.text[edit.end : node.end]
        edit = Edit(node.start, node.end, draft.formatted(whole, node.start))
        yield draft.action(title, edit, fixes=problem, preferred=True)


def _matched_datatype(draft: Draft, here: Vocabulary, node: surface.Match) -> Datatype | None:
    entry = draft.trace.entries.get(node.witness or node.scrutinee)
    if entry is None or entry.classifier is None:
        return None
    if node.witness is None:
        found = as_datatype(here.machine.whnf(entry.classifier), entry.context.session.evidence)
    else:
        found = here.witnessed(entry.classifier)
    return found[0] if found else None


def _faults_in(faults: list[Problem], edit: Edit) -> bool:
    return any(edit.start <= each.start < edit.start + len(edit.text) for each in faults)


def _insertion(draft: Draft, node: surface.Match, cases: list[str]) -> Edit:
    """Before the closing brace, so that a comment stays with the last case."""
    *_, last = recovery.scan(draft.text[: node.end - 1], node.start)
    bar = "" if last[0].endswith("|") else " |"
    return Edit(node.end - 1, node.end - 1, f"{bar} {' | '.join(cases)} ")
