"""The stages of `encode`, in the place of a `data` declaration.

They cannot have a module of their own, since a constructor's type may use any definition above it. So each
takes the datatype's parameters, and the user's names are *marked* until the stages' variables have given way.
"""

from __future__ import annotations

import re
from typing import NoReturn

from cedille.check.aliases import applied, variables
from cedille.compiling.matching import case_analysis, dependent_case_analysis, subterm_evidence
from cedille.compiling.naming import CASE, EVIDENCE, IS, MU, MU_OVER, SIGMA, TO, Names, shape_of
from cedille.compiling.recursion import recursion, recursion_over_subterms
from cedille.compiling.terms import Purifier
from cedille.core.terms import Definition, Level, Parameter, Term, Variable
from cedille.editing.phrases import atom
from cedille.encoding.binders import Row, SheetScope
from cedille.encoding.occurrences import Analysis, Nested
from cedille.encoding.principles import Principles
from cedille.encoding.scott import scott
from cedille.encoding.sheet import Sheet
from cedille.encoding.stages import VARIABLES, Stages, is_a_type
from cedille.syntax.tokens import KIND_WORD, WORD

_MARK = "\0"
_SUPPORT = ("Top", "View", "selfView", "elimView", "Cast", "intrCast", "elimCast", "castRefl")
_VARIABLES = ("w", "ih", "self", "Good", "monoGood", "everything", "Wider", "wider", "within", "widen")
_words = re.compile(rf"({_MARK}?)((?:{WORD}\.)*(?:{WORD}|{KIND_WORD}))")


def encoded(analysis: Analysis, names: Names) -> str:
    """With the stages that `names` knows to be needed."""
    s = _InlineStages(analysis, names)
    needed = {
        each
        for each in (IS, EVIDENCE, TO, CASE, SIGMA, MU, MU_OVER)
        if (analysis.datatype, each) in names.needs.stages
    }
    scott(s)
    if needed:
        subterm_evidence(s)
    if CASE in needed:
        case_analysis(s)
    if SIGMA in needed:
        dependent_case_analysis(s)
    if MU in needed:
        recursion(s, _MARK + names.recursor(shape_of(analysis.datatype)))
    if MU_OVER in needed:
        recursion_over_subterms(s, _MARK + names.recursor(shape_of(analysis.datatype)))
    return s.text()


def _no_home(definition: Definition) -> NoReturn:
    raise AssertionError(f"`{definition.name}` is in scope, and needs no sheet")


class _InlineSheet(Sheet):
    """It keeps its definitions apart, for the stages to close."""

    def __init__(self, names: Names) -> None:
        super().__init__("", _no_home, [*_SUPPORT, *VARIABLES, *_VARIABLES])
        self.purifier = Purifier(names, lambda variable: variable, lambda name: _MARK + name)
        self.definitions: list[tuple[str, str, str, str]] = []

    def spelled(self, term: Term) -> tuple[Term, dict[str, Definition]]:
        return self.purifier.pure(term), {}

    def define(self, comment: str, name: str, classifier: str, body: str) -> None:
        self.definitions.append((comment, name, classifier, body))


class _InlineStages(Stages):
    """The name of a stage comes with its parameters. Every datatype is a family, with its own `Rec`."""

    def __init__(self, analysis: Analysis, names: Names) -> None:
        self.sheet = self._sheet = _InlineSheet(names)
        self._module_names, self._name = names, analysis.datatype.type.name
        self.others, self.is_indexed, self.widenings = lambda _: self, True, {}
        self._calls: dict[str, tuple[str, bool, Row]] = {}
        own = [each for each in analysis.datatype.type.parameters if not each.variable.module]
        texts = {it: _MARK + it.name for it in variables(analysis.datatype.type.parameters) if it.module}
        self._declared = SheetScope(self.sheet, texts).open(own)
        self.sheet.taken.update(self._declared.names)
        erased = [Parameter(Variable(it.variable.name, it.variable.sort, True), it.classifier) for it in own]
        self._erased = Row(self._declared.inside, erased, self._declared.names)
        constructors = [
            self._with_parameters(it.definition.name, self._declared) for it in analysis.alternatives
        ]
        type_ = self._with_parameters(self._name, self._declared, is_type=True)
        Principles.__init__(self, analysis, self._declared.inside, type_, constructors)

    def _with_parameters(self, name: str, row: Row, *, is_type: bool = False) -> str:
        text = atom(_MARK + name + (self._declared.given() if is_type else row.arguments))
        self._calls[text] = name, is_type, row
        return text

    def named(self, pattern: str, constructor: int | None = None) -> str:
        own = "" if constructor is None else f"{self.alternatives[constructor].definition.name}~"
        stage = pattern.format(D="", c=own)
        row = self._declared if stage in (EVIDENCE, TO) else self._erased
        return self._with_parameters(
            self._module_names.joined(self._name, stage), row, is_type=is_a_type(pattern)
        )

    def new_name(self, wanted: str) -> str:
        return self.named(f"{wanted}~{len(self.widenings)}")

    def opened(self, *types: str) -> str:
        return "".join(f"open {_MARK}{self._calls[each][0]} - " for each in types)

    def of_other(self, nested: Nested, scope: SheetScope, wanted: Definition | str) -> str:
        if isinstance(wanted, Definition):
            return scope.show(applied(wanted, nested.arguments), Level.APPLICATION)
        stage = wanted.format(D="")
        if not is_a_type(wanted):
            return scope.show(
                self._sheet.purifier.stage(nested.datatype, stage, nested.arguments), is_spelled=True
            )
        name, count = self._module_names.stage(nested.datatype, stage, nested.arguments)
        return _MARK + name + scope.given(nested.arguments[count:])

    def text(self) -> str:
        return "\n\n".join(self._closed(*each) for each in self._sheet.definitions)

    def _closed(self, comment: str, call: str, classifier: str, body: str) -> str:
        """The datatype and its `Is` are opaque, so that inference sees them as it did."""
        name, is_type, row = self._calls[call]
        if is_type:
            classifier, body = row.product(classifier, as_kind=True), row.typed("λ") + body
        else:
            classifier, body = row.product(classifier), row.lambdas + body
        for each in self.constructors:
            comment = comment.replace(f"`{each}`", f"`{self._calls[each][0]}`")
        opaque = "opaque " * (call in (self.type, self.named(IS)))
        return f"-- {comment}\n{opaque}{name} ◂ {self._unmarked(f'{classifier} = {body}')}."

    def _unmarked(self, text: str) -> str:
        words = _words.findall(text)
        marked, own = {word for mark, word in words if mark}, {word for _, word in words}
        new = {word: self._module_names.local(word, own) for word in marked}
        new |= {word: self._module_names.supported(word) for word in _SUPPORT}
        return _words.sub(lambda found: found[2] if found[1] else new.get(found[2], found[2]), text)
