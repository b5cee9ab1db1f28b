"""What was judged, as Cedille text. It is printed from this kernel's own record, so it shows a statement
as translated: closed over its module's parameters, with kinds written out and the terms in it erased."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import NamedTuple, assert_never

from cedille.verifier.budget import Budget
from cedille.verifier.context import record_of
from cedille.verifier.shapes import TERM
from cedille.verifier.syntax import (
    All,
    App,
    Branch,
    Cases,
    Classifier,
    Constructor,
    Datatype,
    Definition,
    Equation,
    Family,
    Iota,
    KindPi,
    Lambda,
    Node,
    Pi,
    Polymorphic,
    Star,
    Tag,
    Variable,
)
from cedille.verifier.terms import Global, Label

_LETTERS_IN_A_STEP = 16


def statement(name: Global, spell: Callable[[Label], str], budget: Budget) -> str:
    """`x ◂ T` for a term, `X ◂ κ = T` for a type, and the whole `data` for a name that one declares.

    `spell` gives the text for each other global name. Sharing is written out, and each node takes steps.
    """
    definition, printer = record_of(name), _Printer(spell, budget)
    printer.declaration(definition)  # to learn the global names, which no variable may hide
    return printer.declaration(definition)


class _Level(IntEnum):
    """How tightly a piece of text binds"""

    OPEN = 0
    APPLICATION = 1
    ATOM = 2


class _Text(NamedTuple):
    text: str
    level: _Level


class _Printer:
    def __init__(self, spell: Callable[[Label], str], budget: Budget) -> None:
        self._spell = spell
        self._budget = budget
        self._names: dict[Variable, str] = {}
        self._taken: set[str] = set()  # by the variables in scope
        self._globals: set[str] = set()

    def declaration(self, definition: Definition) -> str:
        if definition.datatype is not None:
            return self._data(definition.datatype)
        text = f"{definition.label.name} ◂ {self._show(definition.statement)}"
        if definition.shape is not TERM and definition.body is not None:
            text += f" = {self._show(definition.body)}"
        return f"opaque {text}" if definition.opaque else text

    def _data(self, data: Datatype) -> str:
        name = self._names[data.itself] = data.family.label.name
        self._globals.add(name)
        parameters = ""
        with self._bound(*[each.variable for each in data.parameters]) as names:
            for each, text in zip(data.parameters, names, strict=True):
                binding = f"{text}: {self._show(each.classifier)}"
                parameters += (
                    f" {{{binding}}}" if each.erased and each.variable.shape is TERM else f" ({binding})"
                )
            constructors = [f" {each.label.name}: {self._show(each.type)}" for each in data.signatures]
            return f"data {name}{parameters}: {self._show(data.kind)} ={' |'.join(constructors)}"

    @contextmanager
    def _bound(self, *variables: Variable) -> Iterator[list[str]]:
        """Names for them that hide nothing."""
        names = [self._bind(variable) for variable in variables]
        yield names
        self._taken.difference_update(names)

    def _bind(self, variable: Variable) -> str:
        hint = variable.name.hint
        stem = hint if hint[:1].isalpha() and "/" not in hint else "x"
        name, number = stem, 0
        while name in self._taken or name in self._globals:
            self._budget.spend(1)
            number += 1
            name = f"{stem}{number}"
        self._names[variable] = name
        self._taken.add(name)
        return self._counted(name)

    def _global(self, label: Label) -> str:
        name = self._spell(label)
        self._globals.add(name)
        return self._counted(name)

    def _counted(self, name: str) -> str:
        self._budget.spend(len(name) // _LETTERS_IN_A_STEP)
        return name

    def _show(self, node: Classifier, level: _Level = _Level.OPEN) -> str:
        self._budget.spend(1)
        found = self._text(node)
        return found.text if found.level >= level else f"({found.text})"

    def _text(self, node: Classifier) -> _Text:
        match node:
            case Variable():
                return _Text(self._counted(self._names[node]), _Level.ATOM)
            case Definition():
                return _Text(self._global(node.label), _Level.ATOM)
            case Star():
                return _Text("★", _Level.ATOM)
            case Equation():
                return _Text(f"{{{self._show(node.left)} ≃ {self._show(node.right)}}}", _Level.ATOM)
            case App(function=Cases() as cases):
                return _Text(self._match(cases, node.argument), _Level.OPEN)
            case App():
                function, argument = self._show(node.function, _Level.APPLICATION), node.argument
                dot = "·" if _is_type(argument) else ""
                return _Text(f"{function} {dot}{self._show(argument, _Level.ATOM)}", _Level.APPLICATION)
            case Lambda():
                with self._bound(node.variable) as [x]:
                    return _Text(f"λ {x}. {self._show(node.body)}", _Level.OPEN)
            case Pi() | KindPi():
                return self._binder(node, "Π", "➔")
            case All():
                return self._binder(node, "∀", "➾")
            case Polymorphic():
                return self._binder(node, "∀", None)
            case Iota():
                return self._binder(node, "ι", None)
            case Family():
                return self._binder(node, "λ", None)
            case Cases() | Constructor():
                raise AssertionError("only reduction leaves one of these on its own")
            case _:
                assert_never(node)

    def _binder(
        self, node: Pi | KindPi | All | Polymorphic | Iota | Family, symbol: str, arrow: str | None
    ) -> _Text:
        if arrow is not None and node.variable not in node.body.free:
            domain = self._show(node.domain, _Level.APPLICATION)
            return _Text(f"{domain} {arrow} {self._show(node.body)}", _Level.OPEN)
        domain = self._show(node.domain)
        with self._bound(node.variable) as [x]:
            return _Text(f"{symbol} {x}: {domain}. {self._show(node.body)}", _Level.OPEN)

    def _match(self, cases: Cases, subject: Node) -> str:
        shown = self._show(subject, _Level.ATOM)
        with self._bound(*[cases.recursion] if cases.recursion else []) as recursion:
            start = f"μ {recursion[0]}." if recursion else "σ"
            branches = [f" {self._branch(tag, branch)} " for tag, branch in cases.branches.items()]
            return f"{start} {shown} {{{'|'.join(branches)}}}"

    def _branch(self, tag: Tag, branch: Branch) -> str:
        variables, body = [], branch.function
        for _ in range(tag.arity):
            assert isinstance(body, Lambda)
            variables.append(body.variable)
            body = body.body
        with self._bound(*variables) as names:
            return f"{' '.join([self._global(branch.label), *names])} ➔ {self._show(body)}"


def _is_type(node: Node) -> bool:
    while isinstance(node, App):
        node = node.function
    if isinstance(node, Variable | Definition):
        return node.shape is not TERM
    return not isinstance(node, Lambda | Cases | Constructor)
