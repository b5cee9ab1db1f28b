"""Which name a reader knows a definition or a variable by."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import PurePath

from cedille.core.erasure import erase, sort_of
from cedille.core.identity import alike
from cedille.core.refolding import UNUSED
from cedille.core.terms import Annotated, Apply, Constructor, Definition, Form, Sort, Term, Variable

HIDDEN = "✝"  # marks a name that an inner binder hides; it does not parse, so it cannot be misread

Spine = list[tuple[str, Term]]


def spine_of(term: Term) -> tuple[Term, Spine]:
    """The head of an application, and its arguments with their marks: ``, `-` or `·`."""
    arguments: Spine = []
    while True:
        if type(term) is Apply:
            arguments.append(("" if sort_of(term.argument) is Sort.TERM else "·", term.argument))
            term = term.function
        elif type(term) is Annotated and term.form in (Form.ERASED_APPLY, Form.TYPE_APPLY):
            arguments.append(("·" if term.form is Form.TYPE_APPLY else "-", term.parts[1]))
            term = term.parts[0]
        elif type(term) is Annotated and term.form is Form.INFERRED_APPLY:
            term = term.kept
        else:
            return term, arguments[::-1]


class Spellings:
    """The top-level names of a module. Each stands for a definition applied to some arguments."""

    def __init__(self, names: Mapping[str, Term] = {}) -> None:
        self._heads: dict[str, Term] = {}
        self._by_definition: dict[Term, dict[str, Term]] = {}
        for name, term in names.items():
            self.assign(name, term)

    def assign(self, name: str, term: Term | None) -> None:
        """Give a name a new meaning, or none."""
        if (old := self._heads.pop(name, None)) is not None:
            del self._by_definition[old][name]
            if not self._by_definition[old]:
                del self._by_definition[old]
        if term is not None:
            head = self._heads[name] = spine_of(term)[0]
            self._by_definition.setdefault(head, {})[name] = term

    def spell(self, definition: Definition, arguments: Spine) -> tuple[str, int]:
        """The name that stands for the most of these arguments, and for how many."""
        found = []
        for name, term in self._by_definition.get(definition, {}).items():
            for implied in (spine_of(term)[1], spine_of(erase(term))[1]):
                pairs = zip(implied, arguments, strict=False)
                if len(implied) <= len(arguments) and all(
                    a[0] == b[0] and _stands_for(erase(a[1]), erase(b[1])) for a, b in pairs
                ):
                    found.append((name, len(implied)))
        if found:
            return min(found, key=lambda each: (-each[1], len(each[0]), each[0]))
        if definition.name in self._heads:
            return f"{PurePath(definition.module).stem}.{definition.name}", 0
        return definition.name, 0

    def basis(self, definition: Definition) -> object:
        """All that the spelling of `definition` depends on, to be compared with what it was."""
        names = self._by_definition.get(definition)
        return names.copy() if names else definition.name in self._heads

    def spell_constructor(self, definition: Definition) -> str:
        """A pattern, or a constructor that has been given its parameters, needs no arguments."""
        names = self._by_definition.get(definition, {})
        return min(names, key=lambda name: (len(name), name), default=definition.name)


def _stands_for(written: Term, shown: Term) -> bool:
    """Reduction may have unfolded the constructors in a module's argument, or lost one that is ignored."""
    if isinstance(written, Apply) and isinstance(shown, Apply):
        return _stands_for(written.function, shown.function) and _stands_for(written.argument, shown.argument)
    if isinstance(shown, Constructor) and shown.definition is written:
        return True
    return shown is UNUSED or alike(written, shown, names=False)


def local_names(variables: Iterable[Variable]) -> dict[Variable, str]:
    """Distinct names for the variables of a context, which come outermost first."""
    names: dict[Variable, str] = {}
    seen: dict[str, int] = {}
    for variable in reversed(list(variables)):
        depth = seen[variable.name] = seen.get(variable.name, -1) + 1
        marked = variable.name + HIDDEN + (str(depth) if depth > 1 else "")
        names[variable] = marked if depth else variable.name
    return names
