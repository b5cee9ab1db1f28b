"""One file, checked incrementally: a declaration is checked again only if its text, or the meaning
of a name that it used, has changed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING

from cedille.check.aliases import BROKEN, Alias, variables
from cedille.check.context import VARIABLE, Scope
from cedille.check.imports import Interface
from cedille.check.problems import Code
from cedille.core.budget import Budget
from cedille.core.terms import Parameter
from cedille.judging.declarations import Checked
from cedille.project.agenda import Agenda
from cedille.project.lines import Lines
from cedille.project.lookup import Declarations, bring, imported
from cedille.project.sources import Unreadable, is_literate
from cedille.project.unit import Unit, check_piece
from cedille.syntax import surface
from cedille.syntax.document import Document, Splice

if TYPE_CHECKING:
    from cedille.printing.naming import Spellings
    from cedille.printing.operators import Notation
    from cedille.project.literate import Literate

Poll = Callable[[], None]


class Module(Declarations):
    """`path` is real (see `disk.py`) and identifies the module; `shown_path` is how it was first named.
    `folders` holds it: its own, and those that it has through links.

    `units` runs parallel to `document.pieces`. A `poll` may raise at any point, and the next call goes on
    from there.
    """

    def __init__(self, path: str, shown_path: str, nesting: int, *, tracing: bool) -> None:
        super().__init__()
        self.path = path
        self.shown_path = shown_path
        self.folders: tuple[str, ...] = (os.path.dirname(path),)
        self.document = Document(nesting)
        self.literate: Literate | None = None
        self.unreadable: Unreadable | None = None
        self.faulty: set[Unit] = set()
        self.provisional: set[Unit] = set()
        self.unverified: set[Unit] = set()
        self.warned: set[Unit] = set()
        self.interface = Interface((), {}, incomplete=True)
        self.checks = 0
        self._tracing = tracing
        self._parameters: tuple[Parameter, ...] = ()
        self._spellings: Spellings | None = None
        self._symbols: list[str] | None = None  # of the operators anywhere in the file
        # The names whose meaning may have changed since the last whole pass, with what each meant.
        self._before: dict[str, Alias | None] = {}
        self._agenda = Agenda()
        self._is_new = True
        self._has_interface = False
        self._reordered = True  # names may have come or moved since the interface was made
        self._dirty = True

    @property
    def text(self) -> str:
        return self.document.text

    @property
    def file_text(self) -> str:
        """That of a literate file has `text` in its blocks."""
        return self.literate.markdown.text if self.literate else self.text

    def file_text_with(self, text: str) -> str:
        """Raises `ProseAtRisk`."""
        return self.literate.with_code(text) if self.literate else text

    def lines(self) -> Lines:
        """They give the position in the file for an offset in `text`."""
        return self.literate.lines if self.literate else Lines(self.text)

    def start_of(self, unit: Unit) -> int:
        return self.document.starts[unit.index]

    def unit_at(self, offset: int) -> Unit | None:
        index = self.document.index_at(offset)
        return None if index is None else self.units[index]

    def users(self, name: str) -> Iterable[Unit]:
        """The declarations whose last check looked `name` up."""
        return self._agenda.users(name)

    def scope(self, index: int) -> Scope:
        below_header = self.header is not None and self.header.index < index
        parameters = self._parameters if below_header else ()
        return Scope(self.path, parameters, partial(self.lookup, index), self.document.extended)

    def spellings(self, scope: Scope | None = None) -> Spellings:
        """All the module's names, and the operators of `scope`, which is by default that at its end."""
        if self._spellings is None:
            from cedille.printing.naming import Spellings  # a check without errors prints no term

            self._spellings = Spellings(
                {name: alias.term for name, alias in self.names(len(self.units)).items()}
            )
        self._spellings.extended = self.document.extended
        if not self.document.extended:
            return self._spellings
        return self._spellings.with_notation(self.notation(scope or self.scope(len(self.units))))

    def notation(self, scope: Scope) -> Notation:
        """The operators that have one meaning there."""
        from cedille.printing.operators import Infix, Notation  # a plain file has none

        if self._symbols is None:
            self._symbols = list(filter(surface.is_operator, self._defined(len(self.units))))
        found = {symbol: scope.lookup(symbol) for symbol in self._symbols}
        return Notation(
            [Infix(name, it.operator, it.term) for name, it in found.items() if it and it.operator]
        )

    def has_errors(self) -> bool:
        """Errors of its own, whatever the state of its imports."""
        return bool(self.unreadable or self.faulty or self.clashes) or self.missing_header() is not None

    def missing_header(self) -> tuple[int, int] | None:
        """Where the header belongs, if there is none and no other error may be the reason."""
        if self.header or any(
            u.piece.failure or isinstance(u.piece.tree, surface.Header) for u in self.faulty
        ):
            return None
        for unit in self.units:
            if isinstance(
                tree := unit.piece.tree, surface.Definition | surface.KindDefinition | surface.Data
            ):
                return self.start_of(unit), self.start_of(unit) + tree.name.end
        return len(self.text), len(self.text)

    def set_file_text(self, text: str, poll: Poll) -> None:
        """Raises `Unreadable`."""
        literate = literate_in(self.path, text)
        self.set_text(literate.code if literate else text, poll)
        self.literate = literate

    def set_text(self, text: str, poll: Poll, unreadable: Unreadable | None = None) -> None:
        splice = self.document.update(text, poll)
        self.unreadable, self._dirty, self.literate = unreadable, True, None
        if not self._edit_in_place(splice):
            self._replace_units(splice)
        first = next(
            (u for u in self.units if u.declaration and not isinstance(u.declaration, surface.Import)), None
        )
        header = first if first and isinstance(first.declaration, surface.Header) else None
        if header is not self.header:
            self.header = header
            self._doubt_everything()

    def _edit_in_place(self, splice: Splice) -> bool:
        """The usual keystroke. The unit keeps its names until its check shows whether they have changed."""
        units = self.units[splice.index : splice.index + splice.removed]
        pieces = [*splice.added, *(unit.piece for unit in units)]
        moved = {*splice.added} & {
            u.piece for u, new in zip(units, splice.added, strict=False) if u.piece is not new
        }
        if (
            moved
            or len(units) != len(splice.added)
            or any(isinstance(each.tree, surface.Import) for each in pieces)
        ):
            return False
        for unit, piece in zip(units, splice.added, strict=True):
            if piece is not unit.piece:
                unit.piece = piece
                self.memory.changed(unit.index)
                self._agenda.doubt([unit])
        return True

    def _replace_units(self, splice: Splice) -> None:
        stop = splice.index + splice.removed
        old = {unit.piece: unit for unit in self.units[splice.index : stop]}
        added = [old.pop(piece) if piece in old else Unit(piece) for piece in splice.added]
        pairs = enumerate(zip_longest(self.units[splice.index : stop], added), splice.index)
        self.memory.changed(next((index for index, (was, now) in pairs if was is not now), len(self.units)))
        self.units[splice.index : stop] = added
        self._reordered = True
        for index, unit in enumerate(self.units[splice.index :], splice.index):
            unit.index = index
        for unit in old.values():
            self._retire(unit)
        self._agenda.doubt(added)
        for unit in (*old.values(), *added):
            self._remember(unit.defines, existed=True)
            self._agenda.doubt_users(unit.defines)  # one that stays may have moved past a user
        for unit in old.values():
            self._agenda.settle(unit)
        if any(isinstance(unit.piece.tree, surface.Import) for unit in (*old.values(), *added)):
            self.imports = [unit for unit in self.units if isinstance(unit.declaration, surface.Import)]
            self._doubt_everything()
        elif not self._excusers.isdisjoint(added):
            self._doubt_everything()

    def check(self, interfaces: Mapping[Unit, Interface | None], steps: int, final: bool, poll: Poll) -> None:
        """Bring every declaration up to date. Unless `final`, running out of `steps` is provisional."""
        outdated = [unit for unit in self.imports if unit.interface is not interfaces[unit]]
        outdated += self.provisional if final else ()
        if not (outdated or self._dirty):
            return
        self._dirty = True
        self._agenda.doubt(outdated)
        try:
            for unit in self._agenda.in_order():
                self._refresh(unit, interfaces.get(unit), steps, final, poll)
                self._agenda.settle(unit)
            self._update_spellings()
            self._update_interface()
            self._find_clashes()
        finally:
            self._is_new = False
        self._before = {}
        self._dirty = False

    def _refresh(self, unit: Unit, interface: Interface | None, steps: int, final: bool, poll: Poll) -> None:
        # The trace keeps the scope, and the declaration may move without a new check.
        scope = self.scope(unit.index)._replace(lookup=lambda name: self.lookup(unit.index, name))
        is_header = unit is self.header
        if not (final and unit.provisional) and unit.is_current(scope, interface, is_header):
            return
        poll()
        # Each slow declaration halves what the next one gets, so that many cannot hold up a quick pass.
        budget = Budget(steps if final else max(steps >> len(self.provisional), steps // 20), poll)
        checked = check_piece(
            unit.piece, scope, budget, interface, is_header=is_header, tracing=self._tracing
        )
        self.checks += 1
        old = unit.defines
        self._retire(unit)
        unit.parameters, unit.interface, unit.is_header = scope.parameters, interface, is_header
        unit.provisional = checked.exhausted and not final
        self._install(unit, checked)
        self._reordered = self._reordered or list(old) != list(unit.defines)
        if not self._is_new:
            self._agenda.doubt_users(
                [n for n in {*old, *unit.defines} if old.get(n) is not unit.defines.get(n)]
            )

    def _retire(self, unit: Unit) -> None:
        self._remember(unit.defines, existed=True)
        self._agenda.drop_uses(unit)
        self.faulty.discard(unit)
        self.provisional.discard(unit)
        self.unverified.discard(unit)
        self.warned.discard(unit)
        if unit in self._excusers:
            self._excusers.remove(unit)
            self._doubt_everything()
        if not isinstance(unit.declaration, surface.Import):
            for name in unit.defines:
                self._definers[name].remove(unit)
                if not self._definers[name]:
                    del self._definers[name]

    def _install(self, unit: Unit, checked: Checked) -> None:
        is_import = isinstance(unit.declaration, surface.Import)
        if not self._is_new:
            self._keep_meanings(unit, checked)
        if unit.is_header:
            self._parameters = checked.parameters
        if is_import or unit.is_header:
            self._doubt_everything()
        if not is_import:
            for name in checked.defines:
                self._definers.setdefault(name, []).append(unit)
        unit.checked, unit.checked_piece = checked, unit.piece
        self.memory.changed(unit.index)
        self._agenda.add_uses(unit)
        self._remember(checked.defines, existed=False)
        if unit.provisional:
            self.provisional.add(unit)
        elif checked.problems:
            self.faulty.add(unit)
        elif checked.unverified:
            self.unverified.add(unit)
        if checked.warnings:
            self.warned.add(unit)
        unit.excuse = unit.excused_prefix()
        if unit.excuse is not None:
            self._excusers.add(unit)
            self._doubt_everything()

    def _keep_meanings(self, unit: Unit, checked: Checked) -> None:
        from cedille.project import meaning  # a first check has nothing to compare

        if isinstance(unit.declaration, surface.Import):
            checked.defines = meaning.keep_imported(checked.defines, self._before)
        elif unit.is_header:
            meaning.keep_parameters(checked, self._parameters, self._before)
        elif all(each.code is not Code.DUPLICATE for each in checked.problems):
            # A repeated name is not among `defines`, so its trace could not follow.
            checked.adopt(meaning.keep_definitions(checked.defines, self._before))

    def _remember(self, names: Mapping[str, Alias], *, existed: bool) -> None:
        if not self._is_new:
            for name, alias in names.items():
                self._before.setdefault(name, alias if existed else None)

    def _doubt_everything(self) -> None:
        """Have each declaration compare what it used with what is in scope. Few will need a check."""
        if not self._is_new:
            self._agenda.doubt(self.units)
        self._spellings = self._symbols = None

    def _update_interface(self) -> None:
        end, old = len(self.units), self.interface
        public = [u for u in self.imports if isinstance(u.piece.tree, surface.Import) and u.piece.tree.public]
        incomplete = self.unreadable is not None or any(
            u in public or u.piece.failure for u in self._excusers
        )
        parameters = self.scope(end).parameters
        outline = parameters, incomplete, self.header_path

        def exported(name: str) -> Alias | None:
            own = self.definer(name)
            if own is not None and own is not self.header:
                # What `variable` declares stays here, and so does an operator for a parameter.
                is_local = name.startswith(VARIABLE) or own.defines[name].target in variables(parameters)
                return None if is_local else own.defines[name]
            return imported(name, public, end)

        names: dict[str, Alias] = {}
        if self._has_interface:
            changes = {
                name: new for name in self._before if (new := exported(name)) is not old.names.get(name)
            }
            same_meanings = not changes and outline == (old.parameters, old.incomplete, old.header)
            if same_meanings and not self._reordered:
                return
            names.update(old.names)
        else:
            for unit in reversed(public):
                bring(names, unit.defines)
            changes = {
                name: exported(name) for name in (*self._definers, *filter(surface.is_operator, names))
            }
            same_meanings = False
        for name, alias in changes.items():
            if alias is None:
                names.pop(name, None)
            else:
                names[name] = alias
        if self._reordered:
            names, self._reordered = self._as_written(names, public), False
        if not same_meanings or list(names) != list(old.names):
            self.interface = Interface(parameters, names, incomplete, self.header_path)
            self._has_interface = True

    def _as_written(self, names: Mapping[str, Alias], public: list[Unit]) -> dict[str, Alias]:
        """Completion and the prover go by the order of names, so it must not tell of past edits."""
        own = [unit for unit in self.units if not isinstance(unit.piece.tree, surface.Import)]
        return {it: names[it] for unit in (*reversed(public), *own) for it in unit.defines if it in names}

    def _update_spellings(self) -> None:
        if not self._has_interface or any(map(surface.is_operator, self._before)):
            self._spellings = self._symbols = None
        elif self._spellings is not None:
            for name in [each for each in self._before if not each.startswith(VARIABLE)]:
                alias = self.lookup(len(self.units), name)
                self._spellings.assign(name, alias.term if alias and alias is not BROKEN else None)


def literate_in(path: str, text: str) -> Literate | None:
    """Raises `Unreadable`."""
    if not is_literate(path):
        return None
    from cedille.project.literate import Literate  # its Markdown library is slow to import

    return Literate(text)
