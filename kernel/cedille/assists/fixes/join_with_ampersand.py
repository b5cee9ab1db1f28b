"""even : T = λ n. σ n { … odd k … }.     becomes     even : T | … odd k …
odd : T = λ n. σ n { … even k … }.                  & odd : T | … even k … .

Likewise datatypes. A plain file gets the mark.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from cedille.assists.as_members import Member, datatype_as_member, function_as_member
from cedille.assists.fixes.add_mark import mark_insertion
from cedille.assists.fixes.move_above import end_with_comment, with_comments
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import ModuleCopy
from cedille.project.circles import are_all, circle_through, needed_by
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface


def join_with_ampersand(spot: Spot) -> Iterator[Action]:
    """The whole file is tried, since what uses them could not be judged until now."""
    draft, module, name = spot.draft, spot.draft.module, spot.unknown_name
    definer = module.definer(name.text) if name else None
    if definer is None or definer.index <= draft.unit.index:
        return
    circle = circle_through(module, draft.unit)
    trees = [each.declaration for each in circle if each.declaration]
    is_of_one_sort = are_all(surface.Definition, circle) or are_all(surface.Data, circle)
    if definer not in circle or len(trees) < len(circle) or not is_of_one_sort:
        return
    members = [it for each in trees for it in surface.members(each)]
    names = [each.name.text for each in members if isinstance(each, surface.Definition | surface.Data)]
    before, copy = _faults(module, circle), ModuleCopy(module, draft.project.settings.limits)
    for lifts in (True, False):
        edits = [] if draft.is_extended else [mark_insertion(draft)]
        edits += _joining(draft, circle, list(_members(draft, circle, trees, names, lifts=lifts)))
        copy.try_text(edited(module.text, edits), draft.poll)
        joined = copy.definer(names[0])
        if joined and joined.declaration and _faults(copy, [joined]) <= before:
            listed = f"{', '.join(names[:-1])} and {names[-1]}"
            title = f"Join {listed} with &" + ", and add the mark" * (not draft.is_extended)
            yield spot.fix(title, elsewhere=edits, preferred=True)
            return


def _members(
    draft: Draft,
    circle: Sequence[Unit],
    trees: Sequence[surface.Declaration],
    names: Collection[str],
    *,
    lifts: bool,
) -> Iterator[Member]:
    first = surface.members(trees[0])[0]
    line_break = f"{draft.line_ending}{_indentation(draft, circle[0])}  "
    for unit, tree in zip(circle, trees, strict=True):
        text, members = unit.piece.text, surface.members(tree)
        if isinstance(first, surface.Data):
            datatypes = [each for each in members if isinstance(each, surface.Data)]
            yield datatype_as_member(text, datatypes, first, names, line_break)
        elif isinstance(members[-1], surface.Definition):
            yield function_as_member(text, members[-1], line_break, lifts=lifts)


def _indentation(draft: Draft, unit: Unit) -> str:
    return draft.indentation(draft.module.start_of(unit) - draft.start)


def _joining(draft: Draft, circle: Sequence[Unit], members: Sequence[Member]) -> list[Edit]:
    """At the first. What they need from below it goes above them, and the rest then follows them."""
    module, first = draft.module, circle[0]
    imports = [each for each in module.imports if each.index < circle[-1].index]
    needed = {it for it in (*needed_by(module, first), *imports) if it.index > first.index} - {*circle}
    moving = [with_comments(module, each) for each in sorted(needed, key=lambda each: each.index)]
    spans = [with_comments(module, each) for each in circle]
    text = "".join(module.text[start:end] for start, end in moving)
    for unit, member, (start, _) in zip(circle, members, spans, strict=True):
        above = module.text[start : module.start_of(unit)]
        after = module.text[module.document.end_of(unit.index) : end_with_comment(module, unit)]
        if unit is not first:
            starts_a_line = above.rstrip(" \t").endswith(("\n", "\r"))
            above = (above if starts_a_line else above.rstrip(" \t") + draft.line_ending) + "& "
        text += above + member.text + "." * (unit is circle[-1]) + member.comments + after
    is_alone = module.text[spans[0][1] : spans[0][1] + 1] in "\r\n"
    text += draft.line_ending * (not is_alone)  # a comment must not take in what follows on the line
    return [Edit(*spans[0], text), *(Edit(*each, "") for each in (*moving, *spans[1:]))]


def _faults(module: Module, circle: Collection[Unit]) -> Counter[tuple[str, Code]]:
    """By declaration, with the circle as one. Its uses of what is defined below do not count."""
    found = Counter[tuple[str, Code]]()
    for unit in module.faulty:
        for each in unit.checked.problems:
            definer = each.is_unknown_name and module.definer(unit.piece.text[each.start : each.end])
            if not (unit in circle and len(circle) > 1 and definer):
                found["" if unit in circle else unit.piece.text, each.code] += 1
    return found
