"""T ⇝ T′ and t ⇝ t′: lazy reduction to weak head normal form, on an explicit stack."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from cedille.verifier.budget import Budget
from cedille.verifier.refusal import Refused
from cedille.verifier.syntax import (
    IDENTITY,
    App,
    Cases,
    Constructor,
    Definition,
    Family,
    Lambda,
    Name,
    Node,
    Variable,
)
from cedille.verifier.values import (
    Closure,
    Environment,
    Neutral,
    Thunk,
    Thunks,
    Value,
    View,
    apply,
    delay,
    is_function,
    lookup,
)

# Who waits for the value that is being computed, and the arguments that wait with it. A `Thunk` waits for its
# own value. A `Closure` is a match, and waits for that of its first argument.
Frame: TypeAlias = tuple[Thunk | Closure, Thunks]
# A node in its environment, and the arguments that it is applied to, the first one first.
State: TypeAlias = tuple[Node, Environment, Thunks]


class Machine:
    """Reduces in one view, within one budget. A match on a λ needs conversion, which is given as `equal`."""

    def __init__(self, budget: Budget, view: View, equal: Callable[[Thunk, Thunk], bool]) -> None:
        self.budget = budget
        self.view = view
        self._equal = equal
        # A name has one thunk for its body, or None if that is out of sight. So it is reduced once.
        self._unfoldings: dict[Name, Thunk | None] = {}

    def unfolding(self, name: Name) -> Thunk | None:
        if name.body is None:
            return None
        if name not in self._unfoldings:
            body = self.view.body_of(name)
            self._unfoldings[name] = None if body is None else Thunk(body)
        return self._unfoldings[name]

    def whnf(self, thunk: Thunk) -> Value:
        """A step is one application. Every loop of reductions goes through one."""
        view, budget = self.view, self.budget
        if thunk.view is view:
            return thunk.value
        stack: list[Frame] = [(thunk, None)]
        node, environment = thunk.node, thunk.environment
        arguments: Thunks = None
        value: Value
        while True:
            # (λ x. t) t′ ⇝ [t′/x]t, for as many arguments as there are
            while arguments is not None and (type(node) is Lambda or type(node) is Family):
                environment = (node.variable, arguments[0], environment)
                node, arguments = node.body, arguments[1]

            # Go down to the head.
            while type(node) is App:
                arguments = (delay(node.argument, environment), arguments)
                node = node.function
                budget.spent += 1
                if budget.spent > budget.alarm:
                    budget.ring()

            # Find its value, or else set out to compute that.
            if type(node) is Variable or type(node) is Definition:
                meaning = (type(node) is Variable and lookup(node, environment)) or self.unfolding(node)
                if meaning is None:
                    value = Neutral(node, None, 0)
                elif meaning.view is view:
                    value = meaning.value
                else:
                    stack.append((meaning, arguments))
                    node, environment, arguments = meaning.node, meaning.environment, None
                    continue
            elif type(node) is Constructor:
                value = Neutral(node, None, 0)
            else:
                value = Closure(node, environment)

            # Give the value its arguments, and then give it to whoever waits, until there is a redex.
            while True:
                if arguments is None:
                    waiting, arguments = stack.pop()
                    if type(waiting) is Closure:
                        value = waiting
                        continue
                    waiting.value, waiting.view = value, view
                    if not stack:
                        return value
                elif type(value) is Neutral:
                    value = Neutral(value.head, (arguments[0], value.spine), value.count + 1)
                    arguments = arguments[1]
                elif type(value.node) is Cases:
                    subject = arguments[0]
                    if subject.view is not view:
                        stack += (value, arguments), (subject, None)
                        node, environment, arguments = subject.node, subject.environment, None
                        break
                    chosen = self._chosen_case(value, value.node, subject, arguments[1])
                    if chosen is not None:
                        node, environment, arguments = chosen
                        break
                    value = Neutral(value, None, 0)
                elif type(value.node) is Lambda or type(value.node) is Family:
                    node, environment = value.node, value.environment
                    break
                else:
                    raise Refused("reduction: only a function or a family is applied")

    def _chosen_case(self, match: Closure, cases: Cases, subject: Thunk, arguments: Thunks) -> State | None:
        """σ (c t…) {… c x… ➔ u …} ⇝ [t…/x…]u, and μ likewise, with the match itself for ih.

        The subject has its value. None if the match is stuck.
        """
        data = subject.value
        if type(data) is Closure:
            data = self._contracted(subject)
        if type(data) is not Neutral or type(data.head) is not Constructor:
            return None
        branch = cases.branches.get(data.head.tag)
        if branch is None or data.count != data.head.tag.arity:
            return None
        spine, environment = data.spine, match.environment
        while spine is not None:
            arguments, spine = (spine[0], arguments), spine[1]
        if cases.recursion is not None:
            again = Thunk(cases, environment)
            again.value, again.view = match, self.view
            environment = (cases.recursion, again, environment)
        return branch.function, environment, arguments

    def _contracted(self, function: Thunk) -> Value:
        """c t…, if the function is η-equal to that, or else its own value.

        A match must reduce on both or on neither, or conversion would not be transitive.
        """
        probe, binders = function, 0
        while is_function(value := self.whnf(probe)):
            probe, binders = apply(probe, Thunk(Variable())), binders + 1
        if type(value) is Neutral and type(value.head) is Constructor:
            # The t… may mention the binders in redexes that drop them, so any term will do for those.
            closed = self.whnf(apply(function, *[Thunk(IDENTITY)] * binders))
            if type(closed) is Neutral:
                candidate = apply(Thunk(value.head), *closed.arguments()[: value.head.tag.arity])
                if value.count == value.head.tag.arity + binders and self._equal(function, candidate):
                    return self.whnf(candidate)
        return self.whnf(function)
