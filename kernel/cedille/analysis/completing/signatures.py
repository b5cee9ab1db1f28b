"""The parameters of the function that is being applied at the cursor, and which of them comes next."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from cedille.analysis.completing.half_typed import Unfinished, being_typed, name_end, name_start
from cedille.analysis.cursor import Span, cursor_at
from cedille.analysis.display import Display, shortened
from cedille.analysis.entities import CheckedModules
from cedille.analysis.heads import as_product
from cedille.analysis.lexical import comment_at
from cedille.analysis.probe import scratch_context
from cedille.check.aliases import quantify
from cedille.check.context import Context, Trace, Typing
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import sort_of
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import BOX, Binding, Quantifier, Sort, Thunk, Variable
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_SHOWN_SIZE = 60
_LONGEST_HEAD = 40
_MOST_PARAMETERS = 100


@dataclass(frozen=True, slots=True)
class Slot:
    """A parameter: its place in the label, and how its argument is passed."""

    span: Span
    mode: Mode
    inferable: bool


@dataclass(frozen=True, slots=True)
class Call:
    """`label` reads as a call: `cons ·(A: ★) -(n: Nat) (x: A) : Vec ·A (suc n)`."""

    label: str
    slots: list[Slot]
    active: int


def call_at(
    project: Project, module: Module, offset: int, checked: CheckedModules, poll: Poll, *, distinct: bool
) -> Call | None:
    """The innermost application that has a parameter for the argument at the cursor.

    With `distinct`, a parameter that reads like an earlier one is numbered, so that its text can find it.
    """
    start = name_start(module.text, offset)
    unfinished = being_typed(project, module, start, checked, poll)
    if unfinished is None or comment_at(module, offset):
        return None
    path, trace = _surroundings(unfinished, start, name_end(module.text, start, offset))
    for node, argument in reversed(list(pairwise(path))):
        if isinstance(node, surface.Application | surface.Import) and isinstance(argument, surface.Argument):
            head, arguments = _spine(node, argument)
            reading = _reading_of(unfinished, trace, node, head)
            written = unfinished.unit.piece.text[head.start : head.end]
            if isinstance(head, surface.Name) and surface.is_operator(head.text):
                written = f"({head.text})"
            if reading and (call := reading.call(head, written, arguments, distinct)):
                return call
    return None


def _surroundings(unfinished: Unfinished, start: int, end: int) -> tuple[list[surface.Node], Trace]:
    """On a word the text is taken as it is, and in a gap a hole stands for what is to come."""
    if start == end and unfinished.module.text[start : start + 1] not in ("(", "[", "●", "-", "·"):
        drafted = unfinished.draft(start, end)
        if drafted.path:
            return drafted.path, drafted.trace
    cursor = cursor_at(unfinished.module, start)
    return (cursor.path, cursor.trace) if cursor else ([], Trace())


def _spine(
    node: surface.Application | surface.Import, last: surface.Argument
) -> tuple[surface.Node, list[surface.Argument]]:
    """The head, and its arguments up to `last`."""
    arguments = node.arguments[: node.arguments.index(last) + 1]
    head = node.path if isinstance(node, surface.Import) else node.head
    while isinstance(inner := surface.unparenthesised(head), surface.Application):
        head, arguments = inner.head, inner.arguments + arguments
    return head, arguments


def _reading_of(
    unfinished: Unfinished, trace: Trace, node: surface.Node, head: surface.Node
) -> _Reading | None:
    module = unfinished.module
    if isinstance(node, surface.Import) and unfinished.interface:
        context = scratch_context(module.scope(unfinished.unit.index), Budget())
        classifier = Thunk(quantify(unfinished.interface.parameters, BOX, None))
        return _Reading(module, context, classifier, trace, infers=False)
    entry = trace.entries.get(head)
    if entry is None or entry.classifier is None:
        return None
    return _Reading(module, entry.context, entry.classifier, trace, infers=sort_of(entry.term) is Sort.TERM)


class _Reading:
    """Takes a classifier apart a binder at a time. A name in it unfolds only if an argument needs that."""

    def __init__(
        self, module: Module, context: Context, classifier: Thunk, trace: Trace, *, infers: bool
    ) -> None:
        self.module, self.context, self.trace = module, context, trace
        self.rest, self.infers = classifier, infers
        self.machine = Display(module, context).machine()
        self.parameters: list[tuple[str, Mode]] = []

    def call(
        self, head: surface.Node, head_text: str, arguments: list[surface.Argument], distinct: bool
    ) -> Call | None:
        try:
            if not self._reach(head, arguments):
                return None
            active = len(self.parameters) - 1
            while len(self.parameters) < _MOST_PARAMETERS and self._take(unfold=False):
                pass
        except OutOfSteps:
            return None
        label = " ".join(head_text.split())
        label = shortened(label, _LONGEST_HEAD)
        slots = []
        for number, (written, mode) in enumerate(self.parameters, 1):
            text = written.replace("(", f"(_{number}: ", 1) if distinct and written in label else written
            slots.append(Slot((len(label) + 1, len(label) + 1 + len(text)), mode, self._is_inferable(mode)))
            label += " " + text
        return Call(label if self.rest.term is BOX else f"{label} : {self._show(self.rest)}", slots, active)

    def _reach(self, head: surface.Node, arguments: list[surface.Argument]) -> bool:
        """Take parameters up to that of the last argument, passing over those that may be left out."""
        offset = head.end
        for argument in arguments:
            inferred = self._inferred_at(offset)
            is_blank = (
                argument is arguments[-1]
                and argument.mode is Mode.PLAIN
                and isinstance(argument.value, surface.Hole)
            )
            while (variable := self._take(unfold=True)) and not is_blank and self._is_skipped(argument):
                variable.definition = next(inferred, None) if self._is_inferable(self._mode) else None
            if variable is None:
                return False
            if variable.sort is Sort.TYPE and (entry := self.trace.entries.get(argument.value)):
                variable.definition = Thunk(entry.term)
            offset = argument.end
        return True

    def _inferred_at(self, offset: int) -> Iterator[Thunk]:
        return (Thunk(each.argument) for each in self.trace.inferred if each.offset == offset)

    @property
    def _mode(self) -> Mode:
        return self.parameters[-1][1]

    def _is_skipped(self, argument: surface.Argument) -> bool:
        mode = self._mode
        if not self.infers or mode is argument.mode:
            return False
        return self._is_inferable(mode) or (mode is Mode.ERASED and self.context.typing is not Typing.FULL)

    def _is_inferable(self, mode: Mode) -> bool:
        return self.infers and (mode is Mode.TYPE or (mode is Mode.ERASED and self.module.document.extended))

    def _take(self, *, unfold: bool) -> Variable | None:
        product = as_product(self.machine.whnf(self.rest, unfold))
        if product is None:
            return None
        assert isinstance(product.term, Binding)
        variable, shown = product.term.variable.fresh(), self._show(domain(product))
        is_erased = product.term.quantifier is Quantifier.FORALL
        mode = Mode.TYPE if variable.sort is Sort.TYPE else Mode.ERASED if is_erased else Mode.PLAIN
        named = shown if variable.name == "_" else f"{variable.name}: {shown}"
        self.parameters.append((f"{mode.value}({named})", mode))
        self.context, self.rest = self.context.extend(variable), instantiate(product, Thunk(variable))
        return variable

    def _show(self, value: Thunk) -> str:
        return Display(self.module, self.context).as_written(value, None, _SHOWN_SIZE)
