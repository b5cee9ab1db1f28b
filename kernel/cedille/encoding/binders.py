"""The source's terms as text, with other text for their variables, and rows of binders in each spelling."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from cedille.core.erasure import sort_of
from cedille.core.terms import (
    Annotated,
    Binding,
    Definition,
    Equation,
    Form,
    Level,
    Parameter,
    Sort,
    Term,
    Variable,
)
from cedille.editing.phrases import bare, lambdas, mark
from cedille.encoding.sheet import Sheet
from cedille.printing.layout import Doc, lay_out
from cedille.printing.naming import Spellings, spine_of
from cedille.printing.text import Printer


def passed(parameters: Sequence[Parameter], texts: Iterable[str]) -> str:
    """The arguments of a term."""
    return "".join(f" {mark(each.variable)}{text}" for each, text in zip(parameters, texts, strict=True))


def spaced(texts: Iterable[str], before: str = "") -> str:
    return "".join(f" {before}{text}" for text in texts)


class _Printer(Printer):
    def _annotated(self, term: Annotated) -> Doc:
        """A guided pair or a `β<t>` synthesizes only if the type that it was given is shown."""
        shown = Annotated(Form.CHI, term.parts) if term.form is Form.INFERRED_CHI else term
        return super()._annotated(shown)


@dataclass(frozen=True, eq=False)
class SheetScope:
    """The variables at a point of a sheet. Each of `texts` is an atom, and may use the `bound` names."""

    sheet: Sheet
    texts: Mapping[Variable, str] = field(default_factory=dict)
    bound: frozenset[str] = frozenset()

    def let(self, variable: Variable, text: str) -> SheetScope:
        return replace(self, texts={**self.texts, variable: text})

    def within(self, other: SheetScope) -> SheetScope:
        return replace(self, bound=self.bound | other.bound)

    def name(self, wanted: str) -> tuple[SheetScope, str]:
        name = self.sheet.local(wanted, self.bound)
        return replace(self, bound=self.bound | {name}), name

    def show(self, term: Term, level: Level = Level.OPEN, *, is_spelled: bool = False) -> str:
        if isinstance(term, Variable) and not is_spelled:
            text = self.texts[term]
            return bare(text) if term.sort is Sort.TYPE and level <= Level.APPLICATION else text
        term, names = (term, {}) if is_spelled else self.sheet.spelled(term)
        printer = _Printer(term, Spellings(names), ())
        printer.names.update(self.texts)
        printer.globals |= self.sheet.taken | self.bound
        return lay_out(printer.doc(term, level), None)

    def atoms(self, terms: Iterable[Term]) -> list[str]:
        return [self.show(term, Level.ATOM) for term in terms]

    def given(self, terms: Sequence[Term], term_mark: str = "") -> str:
        """The arguments of a type; or with `-`, the indices of a term."""
        marks = ["·" if sort_of(term) is Sort.TYPE else term_mark for term in terms]
        return spaced(each + text for each, text in zip(marks, self.atoms(terms), strict=True))

    def open(self, parameters: Sequence[Parameter]) -> Row:
        scope, names = self, []
        for parameter, wanted in zip(parameters, _wanted_names(parameters), strict=True):
            scope, name = scope.name(wanted)
            scope = scope.let(parameter.variable, name)
            names.append(name)
        return Row(scope, parameters, names)


@dataclass(frozen=True, eq=False)
class Row:
    """Binders, and the scope inside them."""

    inside: SheetScope
    parameters: Sequence[Parameter]
    names: list[str]

    def _each(self) -> Iterator[tuple[Parameter, str]]:
        return zip(self.parameters, self.names, strict=True)

    def typed(self, symbol: str) -> str:
        return "".join(f"{symbol} {name}: {self.inside.show(p.classifier)}. " for p, name in self._each())

    def product(self, body: str, *, as_kind: bool = False, following: Sequence[str] = ()) -> str:
        """With arrows where no name is needed. `following` has text to put after each binder."""
        for at, (parameter, name) in reversed(list(enumerate(self._each()))):
            body = following[at] + body if following else body
            how = "" if as_kind else mark(parameter.variable)
            if how == "·" or re.search(rf"(?<!\w){re.escape(name)}(?!\w)", body):
                body = f"{'∀' if how else 'Π'} {name}: {self.inside.show(parameter.classifier)}. {body}"
            else:
                domain = self.inside.show(parameter.classifier, Level.APPLICATION)
                body = f"{domain} {'➾' if how else '➔'} {body}"
        return body

    @property
    def lambdas(self) -> str:
        return "".join(lambdas([name], erased=bool(mark(p.variable))) for p, name in self._each())

    @property
    def erased_lambdas(self) -> str:
        """How a term takes the row as its indices."""
        return lambdas(self.names, erased=True)

    @property
    def arguments(self) -> str:
        return passed(self.parameters, self.names)

    @property
    def kept(self) -> list[str]:
        return [name for parameter, name in self._each() if not mark(parameter.variable)]

    def given(self, term_mark: str = "") -> str:
        return self.inside.given([each.variable for each in self.parameters], term_mark)


def header(sheet: Sheet, parameters: Sequence[Parameter]) -> Row:
    """Give the module these parameters."""
    names = [sheet.take(wanted) for wanted in _wanted_names(parameters)]
    scope = SheetScope(sheet, {each.variable: name for each, name in zip(parameters, names, strict=True)})
    for each, name in zip(parameters, names, strict=True):
        declared = f"{name}: {scope.show(each.classifier)}"
        sheet.parameters += f" {{{declared}}}" if mark(each.variable) == "-" else f" ({declared})"
    return Row(scope, parameters, names)


def _wanted_names(parameters: Sequence[Parameter]) -> list[str]:
    """The source's names; and where it has none, the initial of the type, numbered if it repeats."""
    names = [_initial(each) if each.variable.name == "_" else each.variable.name for each in parameters]
    total, seen = Counter(names), Counter[str]()
    for at, (each, name) in enumerate(zip(parameters, names[:], strict=True)):
        if each.variable.name == "_" and total[name] > 1:
            seen[name] += 1
            names[at] = f"{name}{seen[name]}"
    return names


def _initial(parameter: Parameter) -> str:
    head = spine_of(parameter.classifier)[0]
    if parameter.variable.sort is Sort.TYPE:
        return "T"
    if isinstance(head, Definition | Variable) and head.name[0].isascii() and head.name[0].isalpha():
        return head.name[0].lower()
    return "f" if isinstance(head, Binding) else "e" if isinstance(head, Equation) else "x"
