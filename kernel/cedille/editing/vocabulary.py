"""What can be written at one place of a module: the names in scope there, new names, and types."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cached_property, reduce

from cedille.analysis.heads import as_product
from cedille.analysis.probe import allow_extended_forms, scratch_context
from cedille.check.aliases import Alias
from cedille.check.context import Context, Scope
from cedille.core.budget import Budget
from cedille.core.conversion import Conversion
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, apply, domain, instantiate
from cedille.core.members import member_named_by
from cedille.core.terms import (
    Apply,
    Binding,
    Constructor,
    Datatype,
    Definition,
    Equation,
    Hole,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import mapped, scopes
from cedille.editing.fresh_names import bindable, fresh, is_name
from cedille.printing.excerpting import with_members
from cedille.printing.naming import HIDDEN, Spellings, spine_of
from cedille.printing.text import show
from cedille.project.module import Module
from cedille.project.unit import Unit

_NEIGHBOURS = {"X": "ZW", "P": "QR", "x": "yz", "f": "ghk", "n": "m", "p": "q"}


@dataclass(eq=False)
class Unwritable(Exception):
    """A type has a hole in it, or mentions something that has no name here, such as `definition`."""

    definition: Definition | None = None


def without_hidden_names(text: str) -> str:
    if HIDDEN in text:
        raise Unwritable
    return text


def scope_with(module: Module, unit: Unit, names: Mapping[str, Alias]) -> Scope:
    """What `unit` would see if `names` were declared above it."""
    scope = module.scope(unit.index)
    return scope._replace(lookup=lambda name: names.get(name) or scope.lookup(name))


class Vocabulary:
    """`ctx` is a scratch context that unfolds what the checker did here. Work in it may raise `OutOfSteps`.

    `variables` holds the parameters and the locals that are not hidden, innermost last.
    """

    def __init__(
        self,
        module: Module,
        unit: Unit,
        context: Context | None,
        budget: Budget,
        imported: Mapping[str, Alias] = {},
    ) -> None:
        self.module, self._unit, self.at, self._imported = module, unit, context, imported
        self.ctx = scratch_context(scope_with(module, unit, imported), budget, context)
        if context:
            session, checked = self.ctx.session, context.session
            session.reading = checked.reading
            session.evidence, session.witnesses = dict(checked.evidence), dict(checked.witnesses)
            session.originals = dict(checked.originals)
        allow_extended_forms(self.ctx.session)
        self.machine = self.ctx.machine
        self.context = (context or self.ctx).variables()
        innermost = {each.name: each for each in self.context}
        self.variables = {
            each.name: each
            for each in self.context
            if innermost[each.name] is each and each.name != "_" and not each.name.endswith(HIDDEN)
        }

    def importing(self, names: Mapping[str, Alias]) -> Vocabulary:
        """The same place and budget, with more names in scope."""
        return Vocabulary(self.module, self._unit, self.at, self.machine.budget, names)

    def forget(self, gone: Collection[Variable]) -> None:
        """Their names still hide those of the top level."""
        if gone:
            self.top_level = dict(self.top_level)
            self.context = tuple([each for each in self.context if each not in gone])
            self.variables = {name: each for name, each in self.variables.items() if each not in gone}

    def changed(self, new: Iterable[Variable], gone: Collection[Variable] = ()) -> Vocabulary:
        """The same place, under more binders."""
        _ = self.aliases, self.spellings  # worked out once, for all the copies
        inner, added = copy(self), tuple(new)
        named = {each.name: each for each in added if each.name != "_" and not each.name.endswith(HIDDEN)}
        inner.context = (*[each for each in self.context if each not in gone], *added)
        kept = {name: each for name, each in self.variables.items() if each not in gone and name not in named}
        inner.variables = kept | named
        for each in added:
            inner.at = Context(self.ctx.session, inner.at, each)
        return inner

    def inner_context(self) -> Context:
        """`ctx` with the local variables, for checking an expression."""
        return reduce(Context.extend, self.context, self.ctx)

    @cached_property
    def top_level(self) -> dict[str, Alias]:
        """Those that no variable hides."""
        names = {**self.module.names(self._unit.index), **self._imported}
        return {name: alias for name, alias in names.items() if name not in self.variables}

    @cached_property
    def nearest_first(self) -> dict[str, Alias]:
        """Those of `top_level` that someone wrote, with the module's own before those that it imports."""
        written = {
            name: alias
            for name, alias in self.top_level.items()
            if not (isinstance(alias.target, Definition) and alias.target.is_generated)
        }
        return {name: it for name, it in written.items() if it.target.module == self.module.path} | written

    @cached_property
    def operators(self) -> dict[str, Alias]:
        """A plain file can write none."""
        return self.module.operators(self._unit.index) if self.module.document.extended else {}

    @cached_property
    def aliases(self) -> dict[Definition, list[Alias]]:
        """What the names of each definition mean."""
        found: dict[Definition, list[Alias]] = {}
        for alias in self.top_level.values():
            if isinstance(alias.target, Definition):
                found.setdefault(alias.target, []).append(alias)
        return found

    @cached_property
    def spellings(self) -> Spellings:
        spellings = Spellings({name: alias.term for name, alias in self.top_level.items()})
        scope = self.ctx.session.scope
        return spellings.with_notation(self.module.notation(scope)) if scope.extended else spellings

    def equal(self, left: Thunk, right: Thunk) -> bool:
        """Conversion in which a hole proves nothing."""
        return Conversion(self.machine, strict=True).equal(left, right)

    def fresh(self, stem: str, taken: Container[str] = ()) -> str:
        """A name that hides nothing."""
        [stem] = bindable([stem])
        return fresh([stem, *_NEIGHBOURS.get(stem, ""), f"{stem}'"], taken, self.variables, self.top_level)

    def stem(self, variable: Variable, classifier: Thunk) -> str:
        """The name of a binder, or for an arrow one that recalls its domain."""
        if is_name(variable.name):
            return variable.name
        if variable.sort is Sort.TYPE:
            return "X"
        value = self.machine.whnf(classifier, unfold=False)
        if isinstance(value, Neutral):
            member = member_named_by(self.ctx.quote(value.arguments()[0])) if value.count else None
            head = member or value.head
            name = head.name if isinstance(head, Variable | Definition) else "x"
            return name[0].lower() if name[0].isascii() and "/" not in name else "x"
        if isinstance(value.term, Binding):
            return "p" if value.term.quantifier is Quantifier.IOTA else "f"
        return "eq"

    def telescope(self, classifier: Thunk) -> Iterator[tuple[Variable, Thunk]]:
        """A new variable for each leading `Π` or `∀`, with what follows it."""
        while product := as_product(self.machine.whnf(classifier)):
            assert isinstance(product.term, Binding)
            bound, assumed = product.term.variable, domain(product)
            erased = product.term.quantifier is Quantifier.FORALL
            variable = Variable(self.stem(bound, assumed), bound.sort, erased, assumed)
            classifier = instantiate(product, Thunk(variable))
            yield variable, classifier

    def witness_for(self, type_: Thunk) -> tuple[Variable, Datatype, list[Thunk]] | None:
        """A variable of type `Is/D p… ·R`, where `type_` is `R` at some indices, with `D` and the `p…`."""
        value = self.machine.whnf(type_)
        for variable in reversed(self.variables.values()) if isinstance(value, Neutral) else ():
            if witnessed := variable.classifier and self.witnessed(variable.classifier):
                subterms = self.machine.whnf(witnessed[1][-1])
                if (
                    isinstance(value, Neutral)
                    and isinstance(subterms, Neutral)
                    and value.head is subterms.head
                ):
                    return variable, witnessed[0], witnessed[1][:-1]
        return None

    def witnessed(self, evidence: Thunk) -> tuple[Datatype, list[Thunk]] | None:
        """`D` and the arguments, from `Is/D p… ·R`."""
        value = self.machine.whnf(evidence)
        if not (isinstance(value, Neutral) and isinstance(value.head, Definition) and value.count):
            return None
        datatype = value.head.datatype
        return (datatype, value.arguments()) if datatype and datatype.predicate is value.head else None

    def constructor(self, definition: Definition) -> str:
        name = self.spellings.spell_constructor(definition)
        if not self._means(name, definition):
            raise Unwritable
        return name

    def text(self, value: Thunk, *bound: Variable) -> str:
        """On one line: the formatter lays it out."""
        return without_hidden_names(show(self.writable(value), self.spellings, (*self.context, *bound), None))

    def short_text(self, value: Thunk, *bound: Variable) -> str:
        """As an extended file's goals are shown: with numerals, and without what may be inferred."""
        spellings = copy(self.spellings)
        spellings.extended = self.ctx.session.scope.extended
        return without_hidden_names(show(self.writable(value), spellings, (*self.context, *bound), None))

    def writable(self, value: Thunk) -> Term:
        """A type or a kind as written, with each definition that has no name here unfolded."""
        return self._unfolded(with_members(self.ctx.quote(value)))

    def _unfolded(self, term: Term, *, untyped: bool = False) -> Term:
        if self._is_nameable(term):
            return term
        head, arguments = spine_of(term)
        if isinstance(head, Definition) and not self._has_name(term):
            # The body of a term is erased, so it can stand only where terms are untyped.
            hidden = head.datatype or not self.machine.view.unfolds(head)
            if hidden or head.body is None or (head.sort is Sort.TERM and not untyped):
                raise Unwritable(head)
            body = apply(Thunk(head.body), *[Thunk(argument) for _, argument in arguments])
            return self._unfolded(self.ctx.quote(body), untyped=untyped)
        if isinstance(term, Apply | Lambda):
            return mapped(term, lambda part: self._unfolded(part, untyped=untyped))
        if isinstance(term, Binding):
            return mapped(term, self._unfolded)
        if isinstance(term, Equation):
            return Equation(*[self._unfolded(erase(side), untyped=True) for side in (term.left, term.right)])
        raise Unwritable

    def _is_nameable(self, term: Term) -> bool:
        self.machine.budget.tick()
        head, arguments = spine_of(term)
        if isinstance(head, Definition):
            if not self._has_name(term):
                return False
            arguments = arguments[self.spellings.spell(head, arguments)[1] :]
        parts = [part for _, part in (*arguments, *scopes(head, erased=False))]
        if isinstance(head, Constructor) and head.definition not in self.aliases:
            return False
        return not isinstance(head, Hole) and all([self._is_nameable(part) for part in parts])

    def _has_name(self, application: Term) -> bool:
        head, arguments = spine_of(application)
        assert isinstance(head, Definition)
        return self._means(self.spellings.spell(head, arguments)[0], head)

    def _means(self, name: str, definition: Definition) -> bool:
        return name in self.top_level and self.top_level[name].target is definition
