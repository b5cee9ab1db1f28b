"""Writing a result with the names in scope: `suc (suc zero)` for the λs that it evaluates to.

Many names erase alike, so the choice among them goes by evidence: the type that the place calls for,
the names of the binders, and what the evaluation touched.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import cast

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables
from cedille.core.evaluation import constructor_of
from cedille.core.machine import Machine
from cedille.core.readback import Unfolding, quote
from cedille.core.terms import Case, Definition, Equation, Lambda, Match, Term, Thunk, Variable
from cedille.core.traversal import applied_to, unapply
from cedille.printing.excerpting import EXCERPT_SIZE, normal_excerpt
from cedille.printing.origins import function_by_clauses, has_local_clauses
from cedille.printing.refolding import UNUSED, Refolder
from cedille.reduction.instances import Solution, match
from cedille.reduction.machine import Strategy
from cedille.reduction.names import TermNames, Unfolder
from cedille.reduction.reading import Reader
from cedille.reduction.size import parts_of, size_of
from cedille.reduction.templates import (
    Shape,
    Template,
    TemplateMaker,
    any_shape,
    binders_of,
    final_type,
    shape_of,
    written_types,
)
from cedille.reduction.values import Function

_SHARE_FOR_TEMPLATES = 4
_STEPS_PER_COMPARISON = 10_000
_STEPS_TO_REFOLD = 100_000


class Folder:
    """For the result of `source`. Once the budget is spent, the rest stays as it is.

    With no `strategy` it folds nothing, and only gives back to a name the arguments of its module.
    """

    def __init__(
        self,
        source: Term,
        strategy: Strategy | None,
        unfolder: Unfolder,
        term_names: TermNames,
        budget: Budget,
        context: Sequence[Variable] = (),
    ) -> None:
        self.source = source
        self._context = [each for each in context if strategy and each is not source]
        self.strategy = strategy
        self.unfolder = unfolder
        self.term_names = term_names
        self.budget = budget
        self._folded: dict[tuple[Term, Term | None, bool], Term] = {}
        self._reader = Reader(unfolder, term_names, budget)
        self._refolder = Refolder(unfolder.view.overrides, self._is_welcome, self._context)
        self._missed_a_call = self._missed_clauses = False
        self._set_aside: set[Definition] = set()
        self._ranked: dict[object, list[Template]] = {}
        self._types: dict[tuple[Definition, int], list[Term | None]] = {}

    def fold(self, result: Term) -> Term:
        if type(result) is Lambda and self.term_names.is_name(self.source):
            self._set_aside_names_for(result)
        head, arguments = unapply(self.source)
        expected = self._types_of(head, len(arguments))[-1]
        folded = self._fold(result, expected, is_data=True)
        if self.strategy is Strategy.NORMAL and self._missed_a_call and (again := self._folded_on_the_way()):
            other = self._fold(again, expected, is_data=True)
            if self._missed_clauses or size_of(other, Budget()) < size_of(folded, Budget()):
                return other
        return folded

    def _folded_on_the_way(self) -> Term | None:
        """The normal form once more. Reducing inside a stuck match can hide which call it is."""
        machine = Machine(Budget(_STEPS_TO_REFOLD), self.unfolder.view.overrides)
        refolder = Refolder(self.unfolder.view.overrides, self._is_welcome, self._context)
        term, complete = normal_excerpt(
            machine, Thunk(self.source), Unfolding.EVERYWHERE, EXCERPT_SIZE, refolder
        )
        return term if complete and (self._missed_clauses or UNUSED not in free_variables(term)) else None

    def _is_welcome(self, definition: Definition) -> bool:
        """Whoever evaluates a name wants to see into it."""
        is_asked_for = unapply(self.source)[0] is definition and self.term_names.is_name(self.source)
        return self.strategy is not None and definition in self.term_names.implied and not is_asked_for

    def _set_aside_names_for(self, result: Lambda) -> None:
        """Whoever evaluates a name wants to see into it, unless it only picks a branch, as `true` does."""
        binders, body = binders_of(result)
        for template in () if body in binders else self._templates.get(shape_of(binders, body), ()):
            if not template.unknowns and self._match(template, result) is not None:
                self._set_aside.add(template.definition)

    def _fold(self, term: Term, expected: Term | None, is_data: bool) -> Term:
        """`is_data` where a name is welcome even with no evidence for it."""
        key = (term, expected, is_data)
        folded = self._folded.get(key)
        if folded is None:
            function = term if type(term) is Lambda else None
            if (expected or is_data) and self.term_names.is_name(term):
                function = self._function_named(term)
            folded = function and self._as_name(function, expected, is_data)
            folded = self._folded[key] = folded or (self._fold_parts(term) if parts_of(term) else term)
        return folded

    def _function_named(self, name: Term) -> Lambda | None:
        """Evaluation may have arrived at an inner name, `zeroF`, for what the user knows as `zero`."""
        with suppress(OutOfSteps):
            value = self.unfolder.unfold(name, None, self.budget)
            if type(value) is Function:
                return cast(Lambda, self._reader.contents(value))
        return None

    def _fold_parts(self, term: Term) -> Term:
        if type(term) is Lambda:
            return Lambda(term.variable, self._fold(term.body, None, False))
        term = self._refolded(term)
        if type(term) is Match:
            cases = [Case(c.constructor, c.kept, self._fold(c.body, None, False)) for c in term.cases]
            return Match(self._fold(term.scrutinee, None, False), tuple(cases), term.recursion)
        head, arguments = unapply(term)
        implied = self._implied(head, arguments) if type(head) is Definition else []
        typed = list(zip(arguments, self._types_of(head, len(arguments)), strict=False))[len(implied) :]
        folded = [self._fold(argument, expected, False) for argument, expected in typed]
        return applied_to(self._fold(head, None, False), implied + folded)

    def _refolded(self, term: Term) -> Term:
        """The call of a name in scope that `term` is, if it is a stuck match."""
        head, arguments = unapply(term)
        if type(head) is Match:
            call = self._refolder.call(head, None, [Thunk(each) for each in arguments])
            given = [quote(each, Budget()) for each in call[1]] if call else []
            if call and isinstance(call[0], Variable):
                return applied_to(call[0], given)
            if call and isinstance(call[0], Definition):
                implied = self._implied(call[0], given)
                own, by_clauses = given[len(implied) :], function_by_clauses(head)
                if by_clauses and any(UNUSED in free_variables(each) for each in own):
                    self._missed_a_call = self._missed_clauses = True
                if (by_clauses or UNUSED not in own) and self.term_names.spells(call[0], implied or given):
                    return applied_to(call[0], given)
            if head.origin and self._is_welcome(head.origin[0]):
                self._missed_a_call = True
                self._missed_clauses |= function_by_clauses(head) is not None
            if self._met_local_clauses:
                self._missed_a_call = self._missed_clauses = True
        return term

    @cached_property
    def _met_local_clauses(self) -> bool:
        return any(map(has_local_clauses, self.unfolder.unfolded))

    def _implied(self, head: Definition, arguments: list[Term]) -> list[Term]:
        """What a name in scope has for the first arguments, which evaluation may have rewritten."""
        for implied in self.term_names.implied.get(head, ()):
            if len(implied) <= len(arguments) and (
                constructor_of(head) or all(map(self._convertible, implied, arguments))
            ):
                return implied
        return []

    def _convertible(self, left: Term, right: Term) -> bool:
        if left is right or right is UNUSED:
            return True
        budget, equal = Budget(_STEPS_PER_COMPARISON), False
        with suppress(OutOfSteps):
            self.budget.tick(1)
            conversion = Conversion(Machine(budget, self.unfolder.view.overrides), strict=True)
            equal = conversion.equal(Thunk(left), Thunk(right))
        self.budget.spent += budget.spent
        return equal

    def _as_name(self, term: Lambda, expected: Term | None, is_data: bool) -> Term | None:
        for template in self._candidates(term, expected, is_data):
            solutions = self._match(template, term)
            if solutions is None:
                continue
            arguments = []
            for solution, argument_type in zip(solutions, template.argument_types, strict=True):
                part = solution.term
                is_data = solution.made_up or self.term_names.is_name(part) or _is_identity(part)
                arguments.append(self._fold(part, argument_type, is_data))
                if solution.made_up and type(arguments[-1]) is Lambda:
                    break  # a λ that nobody wrote reads no better
            else:
                return applied_to(template.name, arguments)
        return None

    def _match(self, template: Template, term: Term) -> list[Solution] | None:
        try:
            return match(template.pattern, template.unknowns, term, self.budget)
        except OutOfSteps:
            return None

    def _candidates(self, term: Lambda, expected: Term | None, is_data: bool) -> list[Template]:
        """The templates that there is reason to try, the likeliest first."""
        binders, body = binders_of(term)
        shape, names = shape_of(binders, body), tuple([binder.name for binder in binders])
        key = (shape, names, expected, is_data)
        if key not in self._ranked:
            ranked = []
            for template in (*self._templates.get(shape, ()), *self._templates.get(any_shape(binders), ())):
                if template.definition in self._set_aside:
                    continue
                fits = expected is not None and template.result_type is expected
                same_binders = names == tuple(each.name for each in binders_of(template.pattern)[0])
                unopposed = is_data and (expected is None or template.result_type is None)
                if _is_identity(term):  # every cast and most proofs erase to it, so it takes more
                    plausible = unopposed and template.result_type in self._mentioned_types
                else:
                    plausible = unopposed or same_binders
                if fits or plausible:
                    ranked.append(((not fits, not same_binders, *self._preference(template)), template))
            self._ranked[key] = [template for _, template in sorted(ranked, key=lambda each: each[0])]
        return self._ranked[key]

    def _preference(self, template: Template) -> tuple[object, ...]:
        """`suc (suc zero)` comes before `two`, and `zero` before a name that merely computes it."""
        return (
            -self._mentioned_types[template.result_type],
            not template.unknowns,
            template.definition not in self.unfolder.unfolded,
            template.size,
            template.steps,
            len(template.definition.name),
            template.definition.name,
        )

    @cached_property
    def _templates(self) -> dict[Shape, list[Template]]:
        found: dict[Shape, list[Template]] = {}
        if self.strategy is None:
            return found
        maker = TemplateMaker(self.strategy, self.unfolder.view, self.term_names)
        for definition in sorted(self.term_names.implied, key=self._remoteness):
            if maker.spent > self.budget.limit // _SHARE_FOR_TEMPLATES:
                break
            if type(final_type(definition)) is Equation and definition not in self.unfolder.unfolded:
                continue
            for template in maker.templates(definition):
                found.setdefault(template.shape, []).append(template)
        return found

    def _remoteness(self, definition: Definition) -> tuple[bool, bool]:
        return definition not in self.unfolder.unfolded, final_type(definition) not in self._mentioned_types

    @cached_property
    def _mentioned_types(self) -> Counter[Term | None]:
        """What the names in the source return."""
        found: Counter[Term | None] = Counter()
        pending = [self.source]
        while pending:
            term = pending.pop()
            pending += parts_of(term)
            if type(term) is Definition:
                found[final_type(term)] += 1
        return found

    def _types_of(self, head: Term, count: int) -> list[Term | None]:
        if type(head) is not Definition:
            return [None] * (count + 1)
        if (head, count) not in self._types:
            self._types[head, count] = written_types(head, count)
        return self._types[head, count]


def _is_identity(term: Term) -> bool:
    return type(term) is Lambda and term.body is term.variable
