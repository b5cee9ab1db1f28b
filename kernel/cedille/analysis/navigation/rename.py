"""Renaming. It is tried on the names first, and refused unless each keeps the meaning that it had."""

from __future__ import annotations

import mmap
import os
import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from string import digits

from cedille import library
from cedille.analysis.cursor import Span
from cedille.analysis.display import place_name
from cedille.analysis.entities import Site, with_imports
from cedille.analysis.lexical import stems
from cedille.analysis.navigation.mentions import (
    NUMERAL_NAMES,
    Mention,
    Role,
    mentions,
    numerals,
    pattern_names,
    unclosed_comment,
)
from cedille.analysis.navigation.namespaces import Arrival, Namespaces, gives_way, shadows
from cedille.analysis.navigation.references import Occurrence, Qualifier, Usages
from cedille.check.context import VARIABLE
from cedille.project.module import Module, Poll
from cedille.project.shares import Shares
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens


class CannotRename(Exception):
    """Its message gives the reason, for the user."""


def require_renamable(usages: Usages) -> None:
    """The refusals that depend neither on the new name nor on other files."""
    origin, referent = usages.origin, usages.origin.referent
    if library.holds((referent if isinstance(referent, Module) else referent.module).path):
        raise CannotRename(f"`{origin.word}` belongs to the standard library, which is read-only")
    if isinstance(referent, Module):
        raise CannotRename("a module is named by its file; rename the file instead")
    if isinstance(referent, Qualifier):
        for unit in origin.module.imports:
            tree = unit.piece.tree
            assert isinstance(tree, surface.Import)
            if tree.public and tree.qualifier and tree.qualifier.text == referent.text:
                raise CannotRename(
                    f"a public import takes no `as`; mend {_place(origin.module, unit, tree)} first"
                )


def rename(
    usages: Usages, new: str, workspace: Sequence[Module], poll: Poll = lambda: None
) -> dict[Module, list[Span]]:
    """The spans to replace with `new`. `workspace` is needed only if the name is exported."""
    require_renamable(usages)
    old = usages.origin.word
    _require_valid(old, new)
    if new == old:
        return {}
    modules = [each for each in usages.modules(workspace) if not library.holds(each.path)]
    if usages.is_exported:
        _require_whole_workspace(usages, workspace, modules)
    occurrences = usages.within(modules, poll)
    _require_none_hidden(usages, occurrences, modules)
    renamed = usages.names.respelled({each.mention.name: _respell(each, new) for each in occurrences})
    for module in modules:
        poll()
        if not usages.is_local:
            _require_no_clash(usages.names, renamed, module, new)
        for unit in usages.units_with(module, old, new):
            poll()
            _require_same_patterns(usages.names, renamed, module, unit, new)
            _require_no_capture(usages.names, renamed, module, unit, new)
            _require_same_shared_classifiers(renamed, module, unit)
            _require_same_variables(usages.names, renamed, module, unit)
        if old in NUMERAL_NAMES or new in NUMERAL_NAMES:
            for unit in usages.units_with(module, *digits):
                poll()
                _require_same_numerals(usages.names, renamed, module, unit)
    edits: dict[Module, list[Span]] = {}
    for each in occurrences:
        edits.setdefault(each.module, []).append(each.span)
    return edits


def _respell(occurrence: Occurrence, new: str) -> str:
    text, (start, end) = occurrence.mention.name.text, occurrence.part
    return text[:start] + new + text[end:]


def _require_valid(old: str, new: str) -> None:
    if surface.is_operator(old):
        from cedille.syntax.extended_tokens import SYMBOL  # a plain file loads none of it

        if not re.fullmatch(f"{SYMBOL}+", new):
            raise CannotRename(
                f"`{new}` is not an operator: an operator is made of + * ^ % and of symbols such as ≤ ∷ ∘"
            )
    elif old.startswith(surface.KIND_MARK):
        if not re.fullmatch(tokens.KIND_WORD, new):
            raise CannotRename("a kind's name is `𝒌` followed by letters, digits and - ~ # _ ' !")
    elif new in (*tokens.KEYWORDS, "σ"):
        raise CannotRename(f"`{new}` is a keyword")
    elif new.startswith(surface.KIND_MARK):
        raise CannotRename("only the name of a kind starts with `𝒌`")
    elif not re.fullmatch(tokens.NAME, new):
        raise CannotRename(
            f"`{new}` is not a name: a name is a Latin or Greek letter, then letters, digits and - ~ # _ ' !"
        )


def _require_whole_workspace(usages: Usages, workspace: Sequence[Module], modules: Sequence[Module]) -> None:
    site, old = usages.origin.referent, usages.origin.word
    assert isinstance(site, Site)
    if site.module not in workspace:
        raise CannotRename(f"`{old}` is declared outside the workspace, in {site.module.shown_path}")
    read = {module.path for module in modules if not module.unreadable}
    for path in {*usages.names.project.workspace_files(), *(module.path for module in modules)}:
        if usages.names.project.real(path) not in read and may_hold(path, old, usages.names.project.shares):
            raise CannotRename(f"{path} may mention `{old}`, but it cannot be read")


def may_hold(path: str, word: str, shares: Shares) -> bool:
    """For a file that is too large, or in no encoding that we read."""
    if shares.foreign_end(path):
        return True
    if not os.path.isfile(path):
        return os.path.isdir(path)
    try:
        with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            return any(data.find(word.encode(codec)) >= 0 for codec in ("utf-8", "utf-16-le", "utf-16-be"))
    except (OSError, ValueError):
        return True


def _require_none_hidden(usages: Usages, occurrences: list[Occurrence], modules: Sequence[Module]) -> None:
    """A syntax error can hide what a name means, or a whole import."""
    old = usages.origin.word
    renamed = {each.mention.name for each in occurrences}
    doubtful = [
        (each.module, each.unit, each.mention.name)
        for each in occurrences
        if not each.certain
        or (each.declares and not each.mention.parsed and each.mention.role is Role.BINDER)
    ]
    for module in modules:
        doubtful += [each for each in _unexplained(usages, module) if each[2] not in renamed]
    if doubtful:
        raise CannotRename(
            f"a syntax error hides what `{old}` means at {_place(*doubtful[0])}; mend that error first"
        )


def _unexplained(usages: Usages, module: Module) -> Iterator[tuple[Module, Unit, surface.Name]]:
    """The names with the old word in them that mean nothing now, but might once the syntax is mended."""
    names, old, referent = usages.names, usages.origin.word, usages.origin.referent
    units = usages.units_with(module, old)
    reached = with_imports(names.project, [module]) if units else []
    lacks_an_import = not usages.is_local and any(map(_has_broken_import, reached))
    if not lacks_an_import and (isinstance(referent, Module) or referent.module not in reached):
        return
    for unit in units:
        suspects = [each for each in names.mentions(unit) if old in _words(each.name.text)]
        for mention in suspects:
            # What `&` joins may be declared after the error, and used before it.
            is_in_doubt = not mention.parsed or (unit.piece.failure and "&" in unit.piece.text)
            if (lacks_an_import or is_in_doubt) and _is_adrift(names, module, unit, mention):
                yield module, unit, mention.name
        for name in unclosed_comment(unit.piece):
            if old in _words(name.text):
                yield module, unit, name


def _is_adrift(names: Namespaces, module: Module, unit: Unit, mention: Mention) -> bool:
    return mention.role is Role.USE and not names.meanings(module, unit, mention)


def _has_broken_import(module: Module) -> bool:
    """Or a broken header, or an unclosed comment: whatever may keep names out of scope."""
    return any(unit.piece.failure and unit.excuse is not None for unit in module.faulty)


def _require_no_clash(before: Namespaces, after: Namespaces, module: Module, new: str) -> None:
    """No name may arrive twice, unless the two did so already."""
    for text, arrivals in after.arrivals(module).items():
        rivals = [each for each in arrivals if not gives_way(each.site, module)] if new in text else []
        for first, second in combinations(rivals, 2):
            if not _is_shadowing(first, second) and not _arrived_together(before, module, first, second):
                kept = first if first in before.arrivals(module).get(text, ()) else second
                site, name = kept.site, text.removeprefix(VARIABLE)
                raise CannotRename(
                    f"this would clash in {os.path.basename(module.path)} with the `{name}` "
                    f"declared at {_place(site.module, site.unit, site.name)}"
                )


def _is_shadowing(first: Arrival, second: Arrival) -> bool:
    return shadows(second.unit) and not shadows(first.unit)


def _arrived_together(names: Namespaces, module: Module, first: Arrival, second: Arrival) -> bool:
    return any(first in each and second in each for each in names.arrivals(module).values() if len(each) > 1)


def _require_no_capture(before: Namespaces, after: Namespaces, module: Module, unit: Unit, new: str) -> None:
    for mention in before.mentions(unit):
        text = after.spell(mention.name)
        if new not in text and text == mention.name.text:
            continue
        meant, means = before.meanings(module, unit, mention), after.meanings(module, unit, mention)
        if meant == means:
            continue
        place = _place(module, unit, mention.name)
        if text == mention.name.text:
            raise CannotRename(f"this would capture the `{text}` at {place}")
        captor = min(means - meant, key=lambda site: site.name.start, default=None)
        where = f" declared at {_place(captor.module, captor.unit, captor.name)}" if captor else ""
        raise CannotRename(f"the `{mention.name.text}` at {place} would be captured by the `{text}`{where}")


def _require_same_patterns(
    before: Namespaces, after: Namespaces, module: Module, unit: Unit, new: str
) -> None:
    """In the extended reading, even if the plain one wins now: any edit might change that."""
    tree = unit.piece.tree
    if tree is None or not unit.piece.extended:
        return
    variables: set[surface.Name] = set()
    for mention in mentions(unit.piece):
        name, own = mention.name, {Site(module, unit, mention.name)}
        if after.spell(name) == new and mention.role in (Role.PATTERN, Role.BINDER) and mention.parsed:
            if after.meanings(module, unit, mention) == own:
                variables.add(name)
            elif before.meanings(module, unit, mention) == own:
                place = _place(module, unit, name)
                raise CannotRename(
                    f"the variable `{name.text}` at {place} would become the constructor `{new}`"
                )
    for clause in surface.walk(tree):
        if isinstance(clause, surface.Matching):
            alike = [name for name, _ in pattern_names(clause) if name in variables]
            if len({name.text for name in alike}) > 1:
                raise CannotRename(f"the patterns at {_place(module, unit, clause)} would bind `{new}` twice")


def _require_same_shared_classifiers(after: Namespaces, module: Module, unit: Unit) -> None:
    """In `Π x y: T`, the `T` is read a second time, for `y`, and `x` is then in scope."""
    for node in surface.walk(unit.piece.tree) if unit.piece.tree and unit.piece.extended else ():
        if isinstance(node, surface.Abstraction) and node.joined and node.classifier:
            binder = node.binder
            for name in (each for each in surface.walk(node.classifier) if isinstance(each, surface.Name)):
                if (name.text == binder.text) != (after.spell(name) == after.spell(binder)):
                    raise CannotRename(
                        f"this would change what the `{name.text}` at {_place(module, unit, name)} means "
                        f"for the names after `{binder.text}`"
                    )


def _require_same_variables(before: Namespaces, after: Namespaces, module: Module, unit: Unit) -> None:
    """A variable that only another's type names is bound too. A datatype's parameter of its name takes its
    place, and in clauses it hides a function of its name."""
    own: list[surface.Name] = []
    for member in surface.members(unit.piece.tree) if unit.piece.tree and unit.piece.extended else ():
        if isinstance(member, surface.Data):
            own += [member.name, *(each.binder for each in member.parameters)]
        elif isinstance(member, surface.Definition) and isinstance(member.body, surface.Clauses):
            own.append(member.name)
    for variable in before.variables(module, unit) if own else ():
        for name in own:
            if (name.text == variable.name.text) != (after.spell(name) == after.spell(variable.name)):
                raise CannotRename(
                    f"this would change whether the `{name.text}` at {_place(module, unit, name)} "
                    f"is the variable `{variable.name.text}`, which its declaration binds"
                )


def _require_same_numerals(before: Namespaces, after: Namespaces, module: Module, unit: Unit) -> None:
    for mention in numerals(unit.piece):
        meant = before.meanings(module, unit, mention)
        if meant and meant != after.meanings(module, unit, mention):
            raise CannotRename(
                f"this would change the numeral at {_place(module, unit, mention.name)}, "
                f"which stands for whatever `{mention.name.text}` is in scope"
            )


def _words(name: str) -> list[str]:
    return [*re.split("[./]", name), *stems(name)]


def _place(module: Module, unit: Unit, node: surface.Node) -> str:
    return place_name(module, module.start_of(unit) + node.start)
