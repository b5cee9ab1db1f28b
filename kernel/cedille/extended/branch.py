"""One branch of a match: its variables and its goal, with all that has been found out in it.

Finding something out gives a new branch. A variable whose type changes is replaced there by a copy, so the
user's code is checked in an ordinary context. `finished` then makes that code fit the branch before.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cedille.check.context import Context
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import BETA, HIDDEN, Equation, Sort, Term, Thunk, Variable
from cedille.extended.building import (
    ascribed,
    definition_of,
    erasing_to,
    mentions,
    needs,
    substituted,
    type_of,
)
from cedille.extended.equalities import Equality
from cedille.extended.state import Aside, all_locals, state_of

Wrap = Callable[[Term], Term]


@dataclass(frozen=True, eq=False)
class Branch:
    """Each of the `variables` needs only those before it, and maps to whether the user sees it.

    `unsolved` has the equations that may yet be solved. `absurdity` proves one that cannot hold.
    """

    root: Context
    variables: dict[Variable, bool]
    goal: Term
    wraps: tuple[Wrap, ...] = ()
    unsolved: tuple[Variable, ...] = ()
    absurdity: Variable | None = None

    @staticmethod
    def at(ctx: Context, goal: Thunk) -> Branch:
        return Branch(Context(ctx.session), dict(reversed(list(all_locals(ctx)))), ctx.quote(goal))

    @cached_property
    def ctx(self) -> Context:
        ctx = self.root
        for variable, is_seen in self.variables.items():
            ctx = ctx.extend(variable) if is_seen else Aside(ctx, variable)
        return ctx

    def current(self, variable: Variable) -> Variable:
        """The last copy of it that this branch has."""
        original = self.root.session.original
        wanted = original(variable)
        for each in reversed(self.variables):
            if original(each) is wanted:
                return each
        raise KeyError(variable)

    def finished(self, term: Term) -> Term:
        """A term for this branch, as one for the start of its case."""
        for wrap in reversed(self.wraps):
            term = wrap(term)
        return term

    def then(self, wrap: Wrap) -> Branch:
        return replace(self, wraps=(*self.wraps, wrap))

    def with_variables(self, variables: Sequence[Variable], *, seen: bool) -> Branch:
        return replace(self, variables={**self.variables, **dict.fromkeys(variables, seen)})

    def without(self, variables: Sequence[Variable]) -> Branch:
        return replace(
            self, variables={it: seen for it, seen in self.variables.items() if it not in variables}
        )

    def copy_of(
        self, variable: Variable, values: Mapping[Variable, Term], name: str | None = None
    ) -> Variable:
        """With the values put into its type and its definition."""
        ctx, session = self.root, self.root.session
        original = session.original(variable)
        type_ = Thunk(substituted(type_of(ctx, variable), values))
        copy = Variable(name or variable.name, variable.sort, original.erased, type_)
        if definition := definition_of(ctx, variable):
            copy.definition = Thunk(substituted(definition, values))
        session.originals[copy] = original
        if binder := session.trace.binders.get(variable):
            session.trace.binders[copy] = binder
        if variable in state_of(ctx).rebuilt:
            state_of(ctx).rebuilt.add(copy)
        return copy

    def defining(self, variable: Variable, value: Term, *, seen: bool) -> Branch:
        """With a variable that is only another name for the value."""
        variable.definition = Thunk(value)
        state_of(self.root).rebuilt.add(variable)
        typed = value if variable.sort is Sort.TYPE else ascribed(type_of(self.root, variable), value)
        return self.with_variables([variable], seen=seen).then(
            lambda body: substituted(body, {variable: typed})
        )

    def renamed(self, names: Mapping[Variable, str]) -> Branch:
        """The variables get those names, and are seen. A later one of such a name must then give way."""
        for variable, given in names.items():
            state_of(self.root).pattern_names.setdefault(self.root.session.original(variable), given)
        forward: dict[Variable, Term] = {}
        variables, taken = {}, set()
        for variable, is_seen in self.variables.items():
            name = names.get(variable) or (
                variable.name + HIDDEN if is_seen and variable.name in taken else None
            )
            if name or not forward.keys().isdisjoint(needs(self.root, variable)):
                forward[variable] = copy = self.copy_of(variable, forward, name)
                variables[copy] = is_seen or variable in names
            else:
                variables[variable] = is_seen
            taken.add(names.get(variable))
        back: dict[Variable, Term] = {new: old for old, new in forward.items() if isinstance(new, Variable)}
        renamed = replace(self, variables=variables, goal=substituted(self.goal, forward))
        return renamed.then(lambda body: substituted(body, back))

    def solved(self, equality: Equality, *, rebuilds: bool = False, keeps: bool = True) -> Branch:
        """With the variable on the left replaced by the value on the right, which has its type.

        The variable stays in scope as a name for the value, if it `keeps` it. At run time it is still itself,
        unless the value `rebuilds` it.
        """
        return _Solving(self, equality, rebuilds).branch(keeps)


class _Solving:
    def __init__(self, before: Branch, equality: Equality, rebuilds: bool) -> None:
        assert isinstance(equality.left, Variable)
        self.before, self.ctx = before, before.root
        self.x, self.equality, self.rebuilds = equality.left, equality, rebuilds
        self.forward: dict[Variable, Term] = {self.x: equality.right}
        self.back: dict[Variable, Term] = {}
        self.lets: dict[Variable, Term] = {}  # those whose value depends on x, with that written out
        self.stand_ins: dict[Variable, Term] = {}  # copies for which `back` has another erasure

    def branch(self, keeps: bool) -> Branch:
        before, x = self.before, self.x
        needed = mentions(self.equality.right)  # x and its equation, if the value got its type from them
        used_up = mentions(self.equality.proof) | {x}
        stay, move = {}, {}
        for variable, is_seen in before.variables.items():
            if variable in needed:
                stay[variable] = is_seen and variable is not x
            elif variable in used_up:
                continue
            elif self.forward.keys().isdisjoint(needs(self.ctx, variable)):
                stay[variable] = is_seen
            else:
                move[self._copy(variable)] = is_seen
        if keeps:
            stay[self._name_for_the_value()] = before.variables[x] and not x.name.endswith(HIDDEN)
        goal = substituted(before.goal, self.forward)
        if not (keeps or move) and goal is before.goal:  # nothing has the value
            stay = {it: seen for it, seen in stay.items() if it not in used_up}
        return replace(before, variables=stay | move, goal=goal, wraps=(*before.wraps, self._wrap))

    def _name_for_the_value(self) -> Variable:
        copy = self.before.copy_of(self.x, {}, self._name_of(self.x))
        copy.definition = Thunk(self.equality.right)
        if self.rebuilds:
            state_of(self.ctx).rebuilt.add(copy)
        self._inline(self.x, copy)
        return copy

    def _copy(self, variable: Variable) -> Variable:
        copy = self.forward[variable] = self.before.copy_of(variable, self.forward, self._name_of(variable))
        definition = definition_of(self.ctx, variable)
        if definition and self.x in free_variables(written_out := substituted(definition, self.lets)):
            self.lets[variable] = written_out
            self._inline(variable, copy)
        elif variable.sort is Sort.TYPE:
            self.back[copy] = variable
        else:
            self.back[copy] = self._moved(self.equality.flipped(), type_of(self.ctx, variable), variable)
        return copy

    def _name_of(self, variable: Variable) -> str:
        """A copy goes last, where it must not hide a variable that was hiding it."""
        innermost = next(
            (it for it, seen in reversed(self.before.variables.items()) if seen and it.name == variable.name),
            variable,
        )
        return (
            variable.name
            if innermost is variable or variable.name.endswith(HIDDEN)
            else variable.name + HIDDEN
        )

    def _inline(self, variable: Variable, copy: Variable) -> None:
        assert copy.definition is not None
        value = copy.definition.term
        if variable.sort is Sort.TERM:
            value = ascribed(type_of(self.ctx, copy), value)
            if not (self.rebuilds and copy in state_of(self.ctx).rebuilt):
                self.stand_ins[copy] = variable
        self.back[copy] = substituted(value, self.back)

    def _moved(self, equality: Equality, type_: Term, term: Term) -> Term:
        type_ = substituted(type_, self.lets)
        if self.x not in free_variables(type_):
            return term
        z = self.x.fresh()
        return equality.moved(z, substituted(type_, {self.x: z}), term)

    def _wrap(self, body: Term) -> Term:
        typed = substituted(body, self.back)
        if not self.stand_ins.keys().isdisjoint(free_variables(body)):
            kept = erase(substituted(body, self.back | self.stand_ins))
            z = self.x.fresh()
            guide = Equation(erase(typed), substituted(substituted(kept, self.lets), {self.x: z}))
            typed = erasing_to(kept, typed, self.equality.moved(z, guide, BETA))
        return self._moved(self.equality, self.before.goal, typed)
