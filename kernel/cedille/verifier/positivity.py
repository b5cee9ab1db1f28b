"""Whether a type grows with a type variable, so that a datatype is a least fixpoint."""

from cedille.verifier.conversion import Machine
from cedille.verifier.reduction import Env, Thunk, delay, instantiate, lookup
from cedille.verifier.symbols import TERM, Symbol
from cedille.verifier.terms import App, Equal, Family, Iota, Node


def positive(machine: Machine, variable: Symbol, types: list[Thunk]) -> bool:
    """A place has the sign 1 or -1, or 0 if the type need neither grow nor shrink with what stands there."""
    todo = [(each, 1) for each in types]
    seen: dict[object, tuple[object, ...]] = {}  # the values keep the ids in the key alive

    def lacks(node: Node, env: Env) -> bool:
        """`variable` is not written in it. No unfolding brings it in, as each definition is older."""
        if type(node) is Symbol:
            return lacks(bound.node, bound.env) if (bound := lookup(env, node)) else node is not variable
        key = (id(node), id(env))
        if key not in seen:
            machine.budget.spend(1)
            seen[key] = not isinstance(node, tuple) or all([lacks(part, env) for part in node]), node, env
        return bool(seen[key][0])

    while todo:
        thunk, sign = todo.pop()
        machine.budget.spend(1)
        if type(thunk.node) is App and lacks(thunk.node, thunk.env):
            continue
        head, env, spine = value = machine.whnf(thunk)
        arguments = machine.arguments(spine)
        key = (sign, id(head), type(head) is Symbol or id(env), *[(id(a.node), id(a.env)) for a in arguments])
        if key in seen or type(head) is Equal:
            continue
        seen[key] = value
        if type(head) is not Symbol:
            todo.append((instantiate(head, env, Thunk(Symbol(head.name.shape))), sign))
            if head.name.shape == TERM and type(head) is not Family:
                todo.append((delay(head.domain, env), sign if type(head) is Iota else -sign))
            continue
        if head is variable and sign != 1:
            return False
        data, shape, parameters = head.datatype, head.shape, 0
        if data and 0 < len(data.parameters) <= len(arguments):
            # The constructors' arguments get this sign, and the indices of their results get 0.
            env, parameters = dict(zip(data.parameters, arguments, strict=False)), len(data.parameters)
            todo += [(delay(each, env), -sign) for _, _, each in data.constructors]
        for position, argument in enumerate(arguments):
            domain, shape = shape
            if position >= parameters and domain != TERM:
                todo.append((argument, 0))
    return True
