"""Reading back for display: at most so many nodes, with `CUT` for the rest, and stuck calls refolded."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import cache, partial, reduce

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import erase, free_variables, variables_of
from cedille.core.evaluation import Neutral, Stuck, Value, constructor_of
from cedille.core.machine import Machine
from cedille.core.readback import BELOW_HEAD, Normaliser, Substitution, Unfolding
from cedille.core.terms import (
    CUT,
    Annotated,
    Apply,
    Binding,
    Case,
    Constructor,
    Definition,
    Environment,
    Form,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.core.traversal import subterms
from cedille.printing.origins import (
    function_by_clauses,
    has_local_clauses,
    is_generated,
    joint_of,
    leads_to_a_call,
)
from cedille.printing.refolding import UNUSED, Refolder, written_spine

EXCERPT_SIZE = 1_500
_NEVER_SHOWN = (
    *(Form.INFERRED_APPLY, Form.INFERRED_ERASED_APPLY, Form.INFERRED_LAMBDA),
    *(Form.INFERRED_CHI, Form.INFERRED_PHI),
)
_PROJECTIONS = (Form.FIRST, Form.SECOND)
_FREE_SUCCESSORS = 6_000


def excerpt(
    value: Value,
    size: int = EXCERPT_SIZE,
    *,
    erased: bool = False,
    refolder: Refolder | None = None,
    extended: bool = False,
) -> Term:
    """Like `quote`, but it takes no budget, and stops after `size` nodes.

    For an `extended` file a numeral counts as one, and what the elaborator may have put in is left out.
    """
    return with_members(_ExcerptSubstitution(size, erased, refolder, extended).value(value))


def with_members(term: Term) -> Term:
    """With mutual definitions by their own names."""
    if not any(map(is_generated, subterms(term))):
        return term
    from cedille.printing.mutual import Members  # most files have none

    return Members().fold(term)


def with_own_cases(body: Term) -> Term:
    """The body of a definition. That of a mutual function would only be its own name again."""
    if not joint_of(body):
        return body
    from cedille.printing.mutual import own_cases

    return own_cases(erase(body))


def normal_excerpt(
    machine: Machine,
    value: Thunk,
    unfolding: Unfolding,
    size: int,
    refolder: Refolder | None = None,
    *,
    extended: bool = False,
) -> tuple[Term, bool]:
    """As much of the normal form as `size` nodes and the budget allow, and whether that is all."""
    normaliser = ExcerptNormaliser(machine, size, refolder, extended=extended)
    return with_members(normaliser.thunk(value, unfolding)), normaliser.complete


class _Numerals:
    """Tells where a numeral starts and ends, so that it is never cut in the middle."""

    def __init__(self, extended: bool) -> None:
        self.room = _FREE_SUCCESSORS if extended else 0

    def read(self, value: Value, view: Callable[[Thunk], Value]) -> Term | None:
        """`suc (… zero)`, if it is that when each argument is seen through `view`."""
        successors: list[Term] = []
        while self.room:
            head, arguments = _head_and_arguments(value)
            named = head.definition if isinstance(head, Constructor) else head
            word = named.name if isinstance(named, Definition | Variable) else None
            if isinstance(head, Term) and word == "zero" and not arguments:
                return reduce(lambda number, suc: Apply(suc, number), reversed(successors), head)
            if not (isinstance(head, Term) and word == "suc" and len(arguments) == 1):
                break
            successors.append(head)
            value = view(arguments[0])
            self.room -= 1
        return None


def _head_and_arguments(value: Value) -> tuple[Term | Stuck, list[Thunk]]:
    if isinstance(value, Neutral):
        return value.head, value.arguments()
    head, arguments = written_spine(value)
    return head.term, arguments


class _ExcerptSubstitution(Substitution):
    def __init__(self, room: int, erased: bool, refolder: Refolder | None, extended: bool) -> None:
        super().__init__(Budget(sys.maxsize), copies_all=True)
        self.room = room
        self.erased = erased
        self.refolder = refolder
        self.extended = extended
        self.numerals = _Numerals(extended)

    def value(self, value: Value) -> Term:
        if isinstance(value, Neutral):
            if self.room == 0:
                return CUT
            self.room -= 1
            head = value.head
            if isinstance(head, Stuck) and (
                call := self._refolded(head.match, head.environment, value.arguments())
            ):
                return call
        return super().value(value)

    def applied(self, head: Term, arguments: list[Thunk]) -> Term:
        for argument in arguments:
            head = Apply(head, self.value(argument))
            if head.argument is CUT:
                break
        return head

    def term(self, term: Term, env: Environment) -> Term:
        if self.room == 0:
            return CUT
        while True:
            if type(term) is Variable and env is not None:
                target = delay(term, env)
                term, env = target.term, target.environment
            elif type(term) is Annotated and self._is_left_out(term):
                term = term.kept
            else:
                break
        self.room -= 1
        if type(term) is Apply and (numeral := self.numerals.read(Thunk(term, env), lambda same: same)):
            return numeral
        return (type(term) is Match and self._refolded(term, env, [])) or super().term(term, env)

    def _is_left_out(self, term: Annotated) -> bool:
        if self.erased or term.form in _NEVER_SHOWN:
            return True
        if self.extended and term.form is Form.ERASED_LET:  # around a match: its subject, or its equation
            return term.variable not in free_variables(term.kept) and _is_match(term.kept)
        return self.extended and term.form in _PROJECTIONS

    def application(self, term: Term, env: Environment) -> Term:
        arguments: list[Thunk] = []
        while self.room != 0:
            if type(term) is Apply:
                arguments.append(delay(term.argument, env))
                term = term.function
            elif type(term) is Variable and env is not None:
                target = delay(term, env)
                term, env = target.term, target.environment
                continue
            elif arguments and isinstance(term, Binding | Lambda) and self._contracts(term):
                env, term = (term.variable, arguments.pop(), env), term.body
            elif type(term) is Match and (call := self._refolded(term, env, arguments[::-1])):
                return call
            else:
                break
            self.room -= 1
        return self.applied(self.term(term, env), arguments[::-1])

    def match(self, match: Match, env: Environment, subject: Value) -> Term:
        """Its datatype is never shown."""
        was_erased, self.erased = self.erased, self.erased or self.extended
        if self.erased:
            cases = tuple([Case(case.constructor, case.kept, case.body) for case in match.cases])
            shown = Match(match.scrutinee, cases, match.recursion[:1])
        else:
            shown = Match(match.scrutinee, match.cases, match.recursion, match.motive, match.witness)
        shown.origin = match.origin
        result = super().match(shown, env, subject)
        self.erased = was_erased
        return result

    def _refolded(self, match: Match, env: Environment, arguments: list[Thunk]) -> Term | None:
        call = self.refolder and self.refolder.call(match, env, arguments)
        return self.applied(*call) if call else None

    def _contracts(self, function: Binding | Lambda) -> bool:
        """A redex that nobody wrote: it comes from filling in a motive, or from unfolding a call."""
        if isinstance(function, Binding):
            return function.quantifier is Quantifier.LAMBDA
        is_recursion = isinstance(function.body, Match) and function.body.again is function
        refolder = self.refolder
        return bool(refolder and (leads_to_a_call(function) or (is_recursion and refolder.local_functions)))


def _is_match(term: Term) -> bool:
    while type(term) is Annotated:
        term = term.kept
    return type(term) is Match


class ExcerptNormaliser(Normaliser):
    """It cuts the result short where it has no more `room`, or would raise `OutOfSteps`."""

    def __init__(
        self, machine: Machine, room: int, refolder: Refolder | None = None, *, extended: bool = False
    ) -> None:
        super().__init__(machine)
        self.numerals = _Numerals(extended)
        self.room = room
        self.refolder = refolder
        self.complete = True
        self._matches_shown = 0
        self._has_local_clauses = cache(has_local_clauses)

    def thunk(self, thunk: Thunk, unfolding: Unfolding | None) -> Term:
        if unfolding is None:
            return super().thunk(thunk, None)
        if self.room == 0:
            return self._cut()
        self.room -= 1
        below = BELOW_HEAD[unfolding]
        try:
            value = self.head_normal(thunk, unfolding)
            numeral = self.numerals.read(value, partial(self.head_normal, unfolding=below)) if below else None
        except OutOfSteps:
            return self._cut()
        before = self._matches_shown, self.room, self.complete
        term = numeral or self.value(self._call_as_written(thunk, value) or value, unfolding)
        if self._matches_shown > before[0] and (call := self._enclosing_call(thunk)):
            after = self._matches_shown, self.room, self.complete
            self._matches_shown, self.room, self.complete = before
            written = ExcerptNormaliser.value(self, call, unfolding)
            if self._matches_shown == before[0] and self.complete:
                return written
            self._matches_shown, self.room, self.complete = after
        return term

    def _enclosing_call(self, thunk: Thunk) -> Neutral | None:
        """For a stuck local function, which has no name outside the definition that it is in."""
        head, arguments = written_spine(thunk)
        function = head.term
        if not (self.refolder and isinstance(function, Definition) and self.refolder.welcome(function)):
            return None
        if constructor_of(function) or not any(map(self._has_local_clauses, self.machine.unfolded)):
            return None
        return _call_of(function, arguments)

    def _call_as_written(self, thunk: Thunk, value: Value) -> Neutral | None:
        """Nested patterns can forget a part of an argument before they get stuck."""
        if not (self.refolder and isinstance(value, Neutral) and isinstance(stuck := value.head, Stuck)):
            return None
        definition = function_by_clauses(stuck.match)
        head, arguments = written_spine(thunk)
        called = head.term
        if not (definition and isinstance(called, Definition) and self.refolder.welcome(called)):
            return None
        if definition not in (called, joint_of(called.body)):
            return None
        call = self.refolder.call(stuck.match, stuck.environment, value.arguments())
        if call and not any(UNUSED in variables_of(each) for each in call[1]):
            return None
        return _call_of(called, arguments)

    def value(self, value: Value, unfolding: Unfolding) -> Term:
        if not isinstance(value, Neutral):
            return super().value(value, unfolding)
        head, arguments = value.head, value.arguments()
        if self.refolder and isinstance(head, Stuck):
            head, arguments = self.refolder.call(head.match, head.environment, arguments) or (head, arguments)
        result = self.stuck(head, unfolding) if isinstance(head, Stuck) else head
        # A name is known by the arguments of its module as they are written.
        implied = _module_arguments(result) if self.refolder else 0
        for index, argument in enumerate(arguments):
            result = Apply(result, self.thunk(argument, BELOW_HEAD[unfolding] if index >= implied else None))
            if result.argument is CUT:
                break
        return result

    def abstraction(self, x: Variable, body: Term) -> Term:
        """What was cut may mention `x`."""
        return super().abstraction(x, body) if self.complete else Lambda(x, body)

    def stuck(self, stuck: Stuck, unfolding: Unfolding) -> Term:
        if self.room == 0:
            return self._cut()
        self.room -= 1
        self._matches_shown += 1
        return super().stuck(stuck, unfolding)

    def _cut(self) -> Term:
        self.room, self.complete = 0, False
        return CUT


def _call_of(function: Term, arguments: list[Thunk]) -> Neutral:
    call = Neutral(function)
    for each in arguments:
        call = Neutral(function, (each, call.spine), call.count + 1)
    return call


def _module_arguments(head: Term) -> int:
    if not isinstance(head, Definition) or head.sort is not Sort.TERM:
        return 0
    return sum([not each.variable.erased for each in head.parameters])
