"""| zero, m ➔ m     becomes     | zero, m ➔ m | suc n, m ➔ ●     in clauses, or in an extended σ."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from cedille.assists.actions.fillings import quoted
from cedille.assists.actions.split_pattern import bar_like
from cedille.assists.actions.start_clauses import arguments_of
from cedille.assists.fixes.add_cases import insertion
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.core.terms import Constructor, Term, Variable
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.computing.erased_syntax import called
from cedille.proving.judgement import judgement_at
from cedille.proving.rules.possible_cases import possible_cases
from cedille.proving.text.cases import constructed, field_stem
from cedille.syntax import surface

_dot_and_comment = re.compile(r"(\.?)([ \t]*--[^\r\n]*)")


def add_clauses(spot: Spot) -> Iterator[Action]:
    draft, missing = spot.draft, spot.problem.missing
    node = owner_of_cases(spot)
    if not isinstance(node, surface.Definition | surface.Match | surface.Split):
        return
    entry = draft.original.trace.entries.get(node.name if isinstance(node, surface.Definition) else node)
    if entry is None or entry.classifier is None:
        return
    here = draft.vocabulary(entry.context)
    if isinstance(node, surface.Definition):
        assert isinstance(node.body, surface.Clauses)
        arguments = arguments_of(here, entry.classifier)[0]
        taken = {node.name.text, *(each.name for each in arguments if each.erased)}
        stems = _as_in(draft, node.body, [each.name for each in arguments if not each.erased])
        heads = [_patterns(here, each, stems, taken) for each in missing]
        end, bar = node.body.end, bar_like(draft, node.body.clauses[-1])
        edit = Edit(end, end, "".join(f"{bar}{each} ➔ ●" for each in heads) + "." * (end == len(draft.text)))
    else:
        subjects = (
            [each.term for each in node.subjects] if isinstance(node, surface.Split) else [node.scrutinee]
        )
        heads = missing_cases(here, subjects, _by_first_subject(draft, here, subjects[0], missing))
        edit = insertion(draft, node, [f"{each} ➔ ●" for each in heads])
    outcome = draft.attempt(edit) if edit.end <= len(draft.text) else None
    if outcome and not any(each.code in (Code.CASE, Code.SCOPE) for each in outcome.new):
        is_clauses = isinstance(node, surface.Definition)
        what = ("clause" if is_clauses else "case") + "s" * (len(heads) > 1)
        edit = _after_the_comment(draft, edit) if is_clauses else draft.laid_out(node, edit)
        yield spot.fix(f"Add the missing {what}: {quoted(' | '.join(heads))}", edit, preferred=True)


def owner_of_cases(spot: Spot) -> surface.Node | None:
    """What lacks some, if that is the problem."""
    owners = (surface.Definition, surface.Match, surface.Split, surface.PatternLet)
    return next((it for it in spot.path[::-1] if spot.problem.missing and isinstance(it, owners)), None)


def missing_cases(
    here: Vocabulary, subjects: Sequence[surface.Node], rows: Sequence[Sequence[Term]]
) -> list[str]:
    stems = [f"{each.text}'" if isinstance(each, surface.Name) else "" for each in subjects]
    return [_patterns(here, each, stems, set(), names_columns=False) for each in rows]


def _as_in(draft: Draft, clauses: surface.Clauses, stems: list[str]) -> list[str]:
    """An argument keeps the name that another clause gives it."""
    binders = set(draft.original.trace.binders.values())
    for clause in clauses.clauses:
        for at, pattern in enumerate(clause.patterns):
            if isinstance(pattern, surface.Name) and pattern in binders:
                stems[at] = pattern.text
    return stems


def _by_first_subject(
    draft: Draft, here: Vocabulary, subject: surface.Node, rows: Sequence[Sequence[Term]]
) -> Sequence[Sequence[Term]]:
    """A σ with no case lacks just `_`, but is written to take its subject apart."""
    entry, (first, *others) = draft.original.trace.entries.get(subject), rows[0]
    if (
        len(rows) > 1
        or not all(isinstance(each, Variable) for each in rows[0])
        or not (entry and entry.classifier)
    ):
        return rows
    variable = entry.term if isinstance(entry.term, Variable) else Variable("x", classifier=entry.classifier)
    found = possible_cases(judgement_at(here, entry.classifier), variable)
    signatures = found[1][0] if found else []
    return [[called(it.constructor, [first] * it.constructor.shape[2]), *others] for it in signatures] or rows


def _patterns(
    here: Vocabulary,
    row: Sequence[Term],
    stems: Sequence[str],
    taken: set[str],
    *,
    names_columns: bool = True,
) -> str:
    """The subject of a σ needs no new name."""
    used = set(taken)

    def text(pattern: Term, stem: str) -> str:
        head, arguments = spine_of(pattern)
        if not isinstance(head, Constructor):
            used.add(name := here.fresh(stem, used))
            return name
        datatype = head.definition.datatype
        assert datatype is not None
        signature = datatype.signatures[head.shape[0]]
        fields = [each for each in signature.fields if not each.variable.erased]
        parts = [
            text(argument, field_stem(here, datatype, signature, field, stem))
            for field, (_, argument) in zip(fields, arguments, strict=True)
        ]
        return constructed(here, head.definition, parts)

    return ", ".join(
        text(each, stem) if names_columns or isinstance(spine_of(each)[0], Constructor) else "_"
        for each, stem in zip(row, stems, strict=False)
    )


def _after_the_comment(draft: Draft, edit: Edit) -> Edit:
    """A comment stays with the clause that it is on, also if it follows the final dot."""
    found = _dot_and_comment.match(draft.module.text, draft.start + edit.start)
    if found is None or edit.text.startswith(" "):
        return edit
    return Edit(edit.start, edit.start + len(found[0]), f"{found[2]}{edit.text}{found[1]}")
