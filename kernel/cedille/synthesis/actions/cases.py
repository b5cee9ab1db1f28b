"""Writing the cases of a match, and adding those that one lacks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cedille.analysis.heads import as_datatype
from cedille.check.aliases import Alias
from cedille.check.cases import field_mode
from cedille.check.problems import Problem
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Neutral
from cedille.core.naming import spine_of
from cedille.core.terms import Datatype, Definition, Signature, Thunk
from cedille.syntax import recovery, surface
from cedille.synthesis.actions.draft import Action, Draft, Edit, end_of_line
from cedille.synthesis.vocabulary import Vocabulary


def witness_for(here: Vocabulary, type_: Thunk) -> tuple[str, Datatype, list[Thunk]] | None:
    """A variable of type `Is/D p… ·R`, where `type_` is `R` at some indices, with `D` and the `p…`."""
    value = here.machine.whnf(type_)
    for name, variable in reversed(here.variables.items()):
        witnessed = _witnessed(here, variable.classifier) if variable.classifier else None
        subterms = witnessed and here.machine.whnf(witnessed[1][-1])
        if (
            witnessed
            and isinstance(value, Neutral)
            and isinstance(subterms, Neutral)
            and value.head is subterms.head
        ):
            return name, witnessed[0], witnessed[1][:-1]
    return None


def _witnessed(here: Vocabulary, evidence: Thunk) -> tuple[Datatype, list[Thunk]] | None:
    """`D` and the arguments, from `Is/D p… ·R`."""
    value = here.machine.whnf(evidence)
    if not (isinstance(value, Neutral) and isinstance(value.head, Definition) and value.count):
        return None
    datatype = value.head.datatype
    return (datatype, value.arguments()) if datatype and datatype.predicate is value.head else None


def is_recursive(datatype: Datatype) -> bool:
    fields = [field for signature in datatype.signatures for field in signature.fields]
    return any(datatype.self in free_variables(field.classifier) for field in fields)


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
        yield draft.action(title, edit, fixes=problem, preferred=True)


def _matched_datatype(draft: Draft, here: Vocabulary, node: surface.Match) -> Datatype | None:
    entry = draft.trace.entries.get(node.witness or node.scrutinee)
    if entry is None or entry.classifier is None:
        return None
    if node.witness is None:
        found = as_datatype(here.machine.whnf(entry.classifier), entry.context.session.evidence)
    else:
        found = _witnessed(here, entry.classifier)
    return found[0] if found else None


def _faults_in(faults: list[Problem], edit: Edit) -> bool:
    return any(edit.start <= each.start < edit.start + len(edit.text) for each in faults)


def _insertion(draft: Draft, node: surface.Match, cases: list[str]) -> Edit:
    """After the last case: on its line, or on lines of their own if it has one."""
    text = draft.text
    if not node.cases:
        *_, last = recovery.scan(text[: node.end - 1], node.start)
        bar = "" if last[0].endswith("|") else " |"
        after = " " if last.end() == node.end - 1 else ""
        return Edit(last.end(), last.end(), f"{bar} {' | '.join(cases)}{after}")
    start, end = node.cases[-1].start, node.cases[-1].end
    lead = draft.module.text[draft.start + start - draft.column(start) : draft.start + start]
    if lead.strip().replace(" ", "") not in ("", "|", "{", "{|"):
        return Edit(end, end, "".join(f" | {case}" for case in cases))
    margin = lead[: lead.index("|")].replace("{", " ") if "|" in lead else draft.indentation(start)
    at = end_of_line(text, end) or end
    return Edit(at, at, "".join(f"{draft.line_ending()}{margin}| {case}" for case in cases))
