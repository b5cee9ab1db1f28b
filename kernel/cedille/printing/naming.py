"""Which name a reader knows a definition or a variable by."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import TYPE_CHECKING

from cedille.core.alpha_equivalence import alike
from cedille.core.erasure import erase, free_variables, sort_of
from cedille.core.terms import HIDDEN as HIDDEN
from cedille.core.terms import Annotated, Apply, Constructor, Definition, Form, Sort, Term, Variable
from cedille.core.traversal import subterms
from cedille.printing.refolding import UNUSED

if TYPE_CHECKING:
    from cedille.printing.operators import Notation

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
        elif type(term) is Annotated and term.form in (Form.INFERRED_APPLY, Form.INFERRED_ERASED_APPLY):
            term = term.kept
        else:
            return term, arguments[::-1]


class Spellings:
    """The top-level names of a module. Each stands for a definition applied to some arguments.

    The reader of an `extended` module is shown numerals, and nothing that would be inferred. With a
    `notation`, calls are written with its operators, and the arguments of a type have no `·`.
    """

    def __init__(self, names: Mapping[str, Term] = {}) -> None:
        self.extended = False
        self.notation: Notation | None = None
        self._heads: dict[str, Term] = {}
        self._by_definition: dict[Term, dict[str, Term]] = {}
        self._qualifiers: dict[Definition, str] = {}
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
        names = self._by_definition.get(definition, {})
        found = [(name, count) for name, term in names.items() for count in implied_by(term, arguments)]
        if found:
            return min(found, key=lambda each: (-each[1], len(each[0]), each[0]))
        return self._foreign(definition), 0

    def _foreign(self, definition: Definition) -> str:
        """What has no name here goes by its own, after its module's if that could mean something else."""
        qualifier = self._qualifiers.get(definition)
        if qualifier is None and definition.name in self._heads:
            qualifier = _path_parts(definition.module)[-1]
        return f"{qualifier}.{definition.name}" if qualifier else definition.name

    def telling_apart(self, terms: Iterable[Term]) -> Spellings:
        """For terms that are shown together: namesakes get as much of their paths as makes them differ."""
        namesakes: dict[str, list[Definition]] = {}
        for definition in _definitions(terms):
            namesakes.setdefault(definition.name, []).append(definition)
        result = copy(self)
        result._qualifiers = {}
        for group in namesakes.values():
            paths = {each: _path_parts(each.module) for each in group if group[1:]}
            whole, depth = len(set(paths.values())), 1
            while len({path[-depth:] for path in paths.values()}) < whole:
                depth += 1
            result._qualifiers |= {each: "/".join(path[-depth:]) for each, path in paths.items()}
        return result

    def with_notation(self, notation: Notation | None) -> Spellings:
        result = copy(self)
        result.notation = notation
        return result

    def plain(self) -> Spellings:
        result = self.with_notation(None)
        result.extended = False
        return result

    def knows(self, term: Term) -> bool:
        """Whether each definition in it has a name here."""
        return all(each in self._by_definition for each in _definitions([term]))

    def head_of(self, name: str) -> Term | None:
        return self._heads.get(name)

    def basis(self, definition: Definition) -> object:
        """All that the spelling of `definition` depends on, to be compared with what it was."""
        names = self._by_definition.get(definition)
        operators = self.notation and self.notation.basis
        return self.extended, operators, names.copy() if names else definition.name in self._heads

    def spell_constructor(self, definition: Definition) -> str:
        """A pattern, or a constructor that has been given its parameters, needs no arguments."""
        names = self._by_definition.get(definition, {})
        return min(names, key=lambda name: (len(name), name), default=None) or self._foreign(definition)


def _path_parts(path: str) -> tuple[str, ...]:
    """The folders, and the name without its extension. `pathlib` is slow to import."""
    return tuple(os.path.splitext(os.path.normpath(path).removesuffix(".md"))[0].split(os.sep))


def _definitions(terms: Iterable[Term]) -> set[Definition]:
    parts = [part for term in terms for part in subterms(term)]
    constructed = {part.definition for part in parts if isinstance(part, Constructor)}
    return constructed | {part for part in parts if isinstance(part, Definition)}


def with_strangers(context: tuple[Variable, ...], terms: Iterable[Term]) -> tuple[Variable, ...]:
    """`context`, after the variables that are free in the terms and not in it, so that they get marks."""
    strangers: dict[Variable, None] = {}
    for whole in terms:
        if free := free_variables(whole, erased=False).difference(context, [UNUSED]):
            # In the order of the text, which a set does not have.
            strangers |= {it: None for it in subterms(whole) if isinstance(it, Variable) and it in free}
    return (*strangers, *context)


def implied_by(meaning: Term, arguments: Spine) -> Iterator[int]:
    """How many of the arguments a name with that meaning may stand for."""
    for implied in (spine_of(meaning)[1], spine_of(erase(meaning))[1]):
        pairs = zip(implied, arguments, strict=False)
        if len(implied) <= len(arguments) and all(
            a[0] == b[0] and _stands_for(erase(a[1]), erase(b[1])) for a, b in pairs
        ):
            yield len(implied)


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
        name = variable.name.rstrip(HIDDEN) + HIDDEN if variable.name in seen else variable.name
        count = seen[name] = seen.get(name, 0) + 1
        names[variable] = name + (str(count) if count > 1 else "")
    return names
