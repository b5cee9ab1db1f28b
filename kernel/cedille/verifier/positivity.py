"""Whether a type grows with a type variable, so that a datatype is a least fixpoint."""

from cedille.verifier.conversion import Machine
from cedille.verifier.symbols import TERM, Symbol
from cedille.verifier.terms import Equal, Family, Iota
from cedille.verifier.thunks import Thunk, delay, instantiate


def positive(machine: Machine, variable: Symbol, types: list[Thunk]) -> bool:
    """A place has the sign 1 or -1, or 0 if the type need neither grow nor shrink with what stands there."""
    todo = [(each, 1) for each in types]
    seen: dict[object, object] = {}  # the values keep the ids in the key alive
    while todo:
        thunk, sign = todo.pop()
        machine.budget.spend(1)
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
        if data and sign and 0 < len(data.parameters) <= len(arguments):
            # The constructors' arguments get this sign, and the indices of their results get 0.
            env, parameters = dict(zip(data.parameters, arguments, strict=False)), len(data.parameters)
            todo += [(delay(each, env), -sign) for _, _, each in data.constructors]
        for position, argument in enumerate(arguments):
            domain, shape = shape
            if position >= parameters and domain != TERM:
                todo.append((argument, 0))
    return True
