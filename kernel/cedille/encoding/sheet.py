"""A module that is being written: its declarations, its imports, and names that clash with none of them."""

from __future__ import annotations

import posixpath
from collections.abc import Callable, Iterable

from cedille.core.terms import Datatype, Definition, Term
from cedille.core.traversal import subterms
from cedille.editing.fresh_names import fresh
from cedille.printing.explicit import explicit, leaves_out_more_than_plain


class Sheet:
    """`path` is the module's below the output folder. `home` gives the sheet that defines a name of the
    source, which writes that sheet if it is the first to ask."""

    def __init__(self, path: str, home: Callable[[Definition], Sheet], reserved: Iterable[str] = ()) -> None:
        self.path = path
        self.home = home
        self.taken = set(reserved)
        self.exported: list[str] = []
        self.opening = ""
        self.parameters = ""
        self.imports: list[str] = []
        self._declarations: list[str] = []
        self._locals: set[str] = set()
        self._prefixes: dict[str, str] = {}

    def take(self, wanted: str) -> str:
        """A name that nothing else in the module has, or will get."""
        name = fresh([wanted], self.taken, self._locals, keep_primes=True)
        self.taken.add(name)
        return name

    def local(self, wanted: str, bound: frozenset[str]) -> str:
        name = fresh([wanted], self.taken, bound, keep_primes=True)
        self._locals.add(name)
        return name

    def refer(self, definition: Definition) -> str:
        return self.prefix(self.home(definition)) + definition.name

    def spelled(self, term: Term) -> tuple[Term, dict[str, Definition]]:
        """A term of the source as it can be written here, and the names in it."""
        term = explicit(term) if leaves_out_more_than_plain(term) else term
        return term, {self.refer(each): each for each in subterms(term) if isinstance(each, Definition)}

    def induction_of(self, datatype: Datatype) -> str:
        return f"{self.prefix(self.home(datatype.type))}ind{datatype.type.name}"

    def prefix(self, other: Sheet, qualifier: str | None = None) -> str:
        """Import `other`, with a qualifier if one is asked for or its names would clash."""
        if other.path not in self._prefixes:
            if qualifier is None and (self.taken | self._locals).isdisjoint(other.exported):
                self.taken.update(other.exported)
                self._prefixes[other.path] = ""
                self.imports.append(f"import {self.route(other.path)}.")
            else:
                used = [each.removesuffix(".") for each in self._prefixes.values()]
                qualifier = fresh([qualifier or "M"], used)
                self._prefixes[other.path] = f"{qualifier}."
                self.imports.append(f"import {self.route(other.path)} as {qualifier}.")
        return self._prefixes[other.path]

    def instantiate(self, path: str, qualifier: str, arguments: str) -> None:
        """Import a module below the header, where it can be given the parameters."""
        self._prefixes[path] = f"{qualifier}."
        self.add(f"import {self.route(path)} as {qualifier}{arguments}.")

    def route(self, path: str) -> str:
        """Relative, since a file is first looked for beside its importer, whatever the settings."""
        folder = posixpath.dirname(self.path)
        if folder == posixpath.dirname(path):
            return posixpath.basename(path)
        return "../" * self.path.count("/") + path

    def add(self, text: str) -> None:
        self._declarations.append(text)

    def section(self, title: str) -> None:
        self.add(f"{{- {title} -}}")

    def define(self, comment: str, name: str, classifier: str, body: str) -> None:
        self.add(f"-- {comment}\n{name} ◂ {classifier} = {body}.")

    def text(self) -> str:
        parts = [self.opening, "\n".join(self.imports), f"module {self.path}{self.parameters}."]
        return "\n\n".join(filter(None, [*parts, *self._declarations])) + "\n"


def capitalised(name: str) -> str:
    return name[0].upper() + name[1:] if name[0].isascii() else name
