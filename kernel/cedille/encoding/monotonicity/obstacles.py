"""What stands in the way of a proof of monotonicity, in words and places."""

from __future__ import annotations

import os
from textwrap import shorten

from cedille.analysis.display import place_name
from cedille.check.context import Trace
from cedille.core.evaluation import Neutral
from cedille.core.terms import Definition, Variable
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.encoding.monotonicity.casts import Casts
from cedille.encoding.monotonicity.coercion import Coercions, NotMonotone
from cedille.encoding.monotonicity.in_scope import assumed_terms, terms_in_scope
from cedille.encoding.monotonicity.polarity import NegativeSearch
from cedille.encoding.monotonicity.statements import Statement
from cedille.encoding.monotonicity.written_names import WrittenName, written_names
from cedille.project.diagnostics import Diagnostic, Related
from cedille.project.project import Project
from cedille.project.unit import Unit

_NO_PROOF = "no proof of monotonicity follows from the scheme's structure:"


def with_obstacle(
    project: Project, unit: Unit, trace: Trace, here: Vocabulary, statement: Statement, hole: Diagnostic
) -> Diagnostic:
    obstacle = _obstacle(here, statement)
    is_negative = isinstance(obstacle, NotMonotone) and obstacle.negative
    if obstacle is None:
        return hole
    # Inside an abstract type an occurrence has a polarity only if a witness led the proof there.
    for through_abstract in (False, True) if is_negative else (False,):
        search = NegativeSearch(here.machine, statement.x, through_abstract=through_abstract)
        if (uses := search.first(statement.source)) is not None:
            known = written_names(project, here.module, unit, trace, search.unfolded)
            located = [use for use in uses if use.place in known]
            passed_to = [known[use.place] for use in located[:-1] if use.flips]
            return _negative(hole, known[located[-1].place] if located else None, passed_to)
    reason = None if is_negative else _other_reason(obstacle)
    return hole._replace(message=f"{hole.message}\n{reason}") if reason else hole


def _obstacle(here: Vocabulary, statement: Statement) -> NotMonotone | Unwritable | None:
    """Most schemes need no top-level name, and a search of those is slow in a large module."""
    found: NotMonotone | Unwritable | None = None
    for terms in (assumed_terms, terms_in_scope):
        casts = Casts(here, statement, terms(here))
        try:
            if casts.usable:
                Coercions(here, statement, casts).proof()
                return None
        except (NotMonotone, Unwritable) as obstacle:
            found = obstacle
    return found


def _other_reason(obstacle: NotMonotone | Unwritable) -> str | None:
    if isinstance(obstacle, Unwritable):
        if (needed := obstacle.definition) is None:
            return None
        home = os.path.basename(needed.module)
        return f"a proof of monotonicity must mention `{needed.name}` from {home}, which is not in scope"
    head = obstacle.type.head if isinstance(obstacle.type, Neutral) else None
    if not isinstance(head, Definition | Variable):
        return None
    return (
        f"{_NO_PROOF}\n  its variable occurs under `{head.name}`, and nothing in scope says that is monotone"
    )


def _negative(hole: Diagnostic, occurrence: WrittenName | None, passed_to: list[WrittenName]) -> Diagnostic:
    lines, related = [hole.message, _NO_PROOF], []
    if occurrence is None:
        lines.append("  its variable has a negative occurrence")
    for each in (occurrence, *reversed(passed_to)) if occurrence else ():
        name, around = each.name.text, each.unit.piece.text[each.around.start : each.around.end]
        what = (
            f"`{name}` occurs negatively"
            if each is occurrence
            else f"it is passed for `{name}`, which is negative"
        )
        where = place_name(each.module, each.span[0])
        lines.append(f"  {what} in `{shorten(around, 60, placeholder=' …')}` ({where})")
        related.append(Related(each.module.path, *each.span, f"{what} here"))
    return hole._replace(message="\n".join(lines), related=(*hole.related, *related))
