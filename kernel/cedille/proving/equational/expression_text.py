"""First-order expressions, types and claims as Cedille, on one line."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from cedille.core.terms import Level
from cedille.editing.fresh_names import bindable, fresh
from cedille.editing.phrases import atom, call, merged_binders
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.claim_reading import ClaimReader
from cedille.proving.equational.claims import Binder, Claim
from cedille.proving.equational.first_order import ARROW, Expr, Former, Head, HeadKind, Type
from cedille.proving.equational.simple_types import (
    arrows,
    constructors_of,
    formers,
    instance,
    is_known,
    merged,
    substituted,
    type_of,
)
from cedille.proving.equational.stems import stems_for

if TYPE_CHECKING:
    from cedille.printing.operators import Infix

EMPTY_TYPE = "∀ X: ★. X"


class _Infixed(str):
    """A text with this operator outermost."""

    infix: Infix


def _operand(text: str, place: int) -> str:
    is_open = text.startswith(("λ", "∀")) or "➔" in text
    fits = text.infix.fits(place) if isinstance(text, _Infixed) else not is_open
    return text if fits else f"({text})"


def written_binders(claim: Claim) -> list[Binder]:
    """Without those that an induction turned out not to generalise."""
    needless: list[Binder] = [each for each in claim.variables if each.head.stands_for]
    needless += [each for each in claim.premises if each.given and each.given.stands_for]
    return [each for each in claim.binders if each not in needless]


class Speller:
    """`names` has the local name of each thing that is bound. Others go by their own."""

    def __init__(self, reader: ClaimReader, *, in_context: bool) -> None:
        self.reader, self.algebra, here = reader, reader.algebra, reader.here
        self._is_extended = here.ctx.session.scope.extended
        self.names: dict[object, str] = {}
        self.taken = {*here.top_level, *[x.name for x in here.variables.values() if in_context or x.module]}

    @contextmanager
    def scope(self) -> Iterator[None]:
        outer = dict(self.names), set(self.taken)
        yield
        self.names, self.taken = outer

    def bind(self, thing: object, stems: list[str]) -> str:
        name = self.names[thing] = fresh(bindable(stems), self.taken)
        self.taken.add(name)
        return name

    def bind_variable(self, variable: Expr, *, own_name: bool = True) -> str:
        head = variable.head
        return self.bind(head, [head.name] * own_name + stems_for(head.type))

    def local_name(self, variable: Expr) -> str:
        return self.names.get(variable.head, variable.head.name)

    def type(self, type_: Type) -> str:
        if type_ is None:
            return EMPTY_TYPE  # nothing depends on it
        if type_[0] is ARROW:
            domain = self.type(type_[1])
            is_tight = type_[1] and type_[1][0] is not ARROW
            return f"{domain if is_tight else atom(domain)} ➔ {self.type(type_[2])}"
        name = self.names.get(type_[0], type_[0].name)
        if not name:
            raise Unwritable
        arguments = [*map(self.type, type_[1:])]
        mark = "" if self.reader.here.spellings.notation else "·"
        return self._infixed(name, arguments) or call(name, arguments, mark)

    def claim(self, claim: Claim, *, own_names: bool = True) -> str:
        with self.scope():
            binders = [self._binder(each, own_names) for each in written_binders(claim)]
            binders = merged_binders(binders) if self._is_extended else binders
            if claim.left is self.reader.never[0]:
                return " ".join([*binders, EMPTY_TYPE])
            return " ".join([*binders, f"{{{self.untyped(claim.left)} ≃ {self.untyped(claim.right)}}}"])

    def _binder(self, binder: Binder, own_name: bool) -> str:
        if isinstance(binder, Former):
            return f"∀ {self.bind(binder, [binder.name, *'ABC'])}: ★."
        if isinstance(binder, Claim):
            text = self.claim(binder)
            text = atom(text) if written_binders(binder) or text == EMPTY_TYPE else text
            return f"{text} {'➾' if binder.erased else '➔'}"
        if not is_known(binder.head.type):
            raise Unwritable
        name = self.bind_variable(binder, own_name=own_name)
        return f"{'∀' if binder.head.erased else 'Π'} {name}: {self.type(binder.head.type)}."

    def name(self, head: Head) -> str:
        head = head.stands_for or head
        if head not in self.names and not head.is_nameable:
            raise Unwritable
        return self.names.get(head, head.name)

    def is_named(self, node: Expr) -> bool:
        """Such a call synthesizes its type."""
        head = node.head
        return head.role is HeadKind.VARIABLE or (
            head.is_nameable and node.arguments[: len(head.prefix)] == head.prefix
        )

    def untyped(self, node: Expr) -> str:
        node = self.reader.as_member(node)
        head, arguments = node.head, node.arguments
        if head.role is HeadKind.CONSTRUCTOR:
            dropped = ["λ x. x"] * self.reader.parameters_left(self.reader.origins.get(head))
            write = call if dropped else self._call
            return write(self.name(head), [*dropped, *map(self.untyped, arguments)])
        if self.is_named(node):
            return self._call(self.name(head), [*map(self.untyped, arguments[len(head.prefix) :])])
        return self._unnamed(node, None, typed=False)

    def _call(self, name: str, arguments: list[str]) -> str:
        if self._is_extended and name == "zero" and not arguments:
            return "0"
        if self._is_extended and name == "suc" and len(arguments) == 1 and arguments[0].isdecimal():
            return str(int(arguments[0]) + 1)
        return self._infixed(name, arguments) or call(name, arguments)

    def _infixed(self, name: str, arguments: list[str]) -> str | None:
        here = self.reader.here
        notation, alias = here.spellings.notation, here.top_level.get(name)
        meaning = alias.term if alias else here.variables.get(name)
        if not (notation and meaning and arguments[1:] and (infix := notation.for_name(meaning))):
            return None
        left, right = map(_operand, arguments, infix.operands(Level.OPEN))
        text = _Infixed(f"{left} {infix.symbol} {right}")
        text.infix = infix
        return call(f"({text})", arguments[2:]) if arguments[2:] else text

    def _unnamed(self, node: Expr, expected: Type, *, typed: bool) -> str:
        """A λ or a match is written out, and so is a function that has no name here."""
        head, arguments = node.head, node.arguments
        if head.role is HeadKind.OPAQUE or (
            typed and (head.role is HeadKind.RECURSION or len(arguments) > head.arity)
        ):
            raise Unwritable

        def write(part: Expr, type_: Type) -> str:
            return self.typed(part, type_) if typed else self.untyped(part)

        with self.scope():
            if len(arguments) < head.arity:
                domains, _ = arrows(expected)
                x = self.algebra.variable("x", domains[0] if domains else None)
                name = self.bind_variable(x, own_name=False)
                body = self.algebra.call(head, (*arguments, x))
                return f"λ {name}. {write(body, expected[2] if expected and domains else None)}"
            values = {each.head: value for each, value in zip(head.parameters, arguments, strict=False)}
            if head.body:
                text = write(self.algebra.evaluate(head.body, values), expected)
            else:
                subject, keyword = arguments[head.arity - 1], "σ"
                written = atom(write(subject, None))
                if head.recursion:
                    values[head.recursion.head] = ih = self.algebra.variable("ih", None)
                    keyword = f"μ {self.bind_variable(ih)}."
                types, cases = dict(constructors_of(type_of(subject)) or ()), []
                for constructor, fields, body in head.branches.values():
                    with self.scope():
                        known = types.get(constructor) or [None] * len(fields)
                        copies = [
                            self.algebra.variable(f.head.name, t) for f, t in zip(fields, known, strict=True)
                        ]
                        pattern = " ".join([self.name(constructor), *map(self.bind_variable, copies)])
                        inner = values | {
                            field.head: copy for field, copy in zip(fields, copies, strict=True)
                        }
                        cases.append(f"{pattern} ➔ {write(self.algebra.evaluate(body, inner), expected)}")
                text = f"{keyword} {written} {{ {' | '.join(cases)} }}"
        rest = arguments[head.arity :]
        return call(atom(text), map(self.untyped, rest)) if rest else text

    def typed(self, node: Expr, expected: Type = None) -> str:
        """With the type arguments that its arguments do not show, and in a plain file each subterm cast."""
        node = self.reader.as_member(node)
        head, arguments = node.head, node.arguments
        if head.subterm_of and head.type and not self._is_extended:
            if not head.type[0].cast:
                raise Unwritable
            induction = self.names.get(head.subterm_of, head.subterm_of.name)
            return f"{head.type[0].cast} -isType/{induction} {self.name(head)}"
        if node.is_variable or (head.role is HeadKind.OPAQUE and not head.scheme and not arguments):
            return self.name(head)
        if not self.is_named(node):
            return self._unnamed(node, expected, typed=True)
        found = instance(node, expected, type_of)
        if found is None:
            raise Unwritable
        scheme, assignment = found
        given = list(arguments[len(head.prefix) :])
        shown = {former for domain in scheme.domains[: len(given)] for former in formers(domain)}
        is_inferred = shown.issuperset(scheme.variables) and all(map(self.is_named, given))
        words, kept = [], []
        for slot in scheme.slots:
            type_ = substituted(slot.type, scheme.variables, assignment)
            if slot.variable:
                words += [] if is_inferred else [f"·{atom(self.type(assignment.get(slot.variable)))}"]
            elif not given:
                break
            elif slot.erased:
                words.append(f"-{atom(self.any_value(type_))}")
            else:
                argument = given.pop(0)
                kept.append(self.typed(argument, merged(type_, type_of(argument))))
                words.append(atom(kept[-1]))
        name = self.name(head)
        return self._call(name, kept) if len(kept) == len(words) else " ".join([name, *words])

    def any_value(self, type_: Type) -> str:
        """For an erased argument, on which the result does not depend."""
        for constructor, fields in constructors_of(type_) or ():
            if not fields:
                return self.typed(self.algebra.node(constructor, ()), type_)
        for each in self.reader.variables.values():
            if each.is_variable and type_ and each.head.type == type_ and each.head in self.names:
                return self.typed(each)
        raise Unwritable
