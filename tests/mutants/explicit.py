"""The operators that are for the second kernel alone, which judges explicit terms and refuses by raising."""

import ast

from tests.mutants.weakenings import Weakening, called, forced

# An argument of these may be called `kept` or `erased` without being such a flag.
_TAKE_NO_FLAG = ("abstract", "applied", "require")


def _judgements(function, *names):
    """The calls that may go to one of `names`, as in `(dropped if erased else judge)(…)`."""
    for node in ast.walk(function):
        if isinstance(node, ast.Call):
            heads = [node.func.body, node.func.orelse] if isinstance(node.func, ast.IfExp) else [node.func]
            if any(ast.unparse(head) in names for head in heads):
                yield node, [ast.unparse(each) for each in node.args]


def premises(function):
    """A term passes at whatever type it synthesizes, and a type at whatever kind it has."""
    for call, arguments in _judgements(function, "judge", "dropped"):
        if len(arguments) == 3:
            cx, term, goal = arguments
            weaker = f"lambda: (({ast.unparse(call.func)})({cx}, {term})[0], {goal})"
            yield Weakening(call, "any type", "fallback", weaker)
    for call, (cx, node, _) in _judgements(function, "of_shape"):
        yield Weakening(call, "any kind", "fallback", f"lambda: kind_of({cx}, {node})[0]")


def erasures(function):
    """A part that erasure keeps is judged as if it were dropped, or a variable is not marked as erased."""
    if function.name != "dropped":
        for call, arguments in _judgements(function, "judge"):
            yield Weakening(call, "dropped", "premise", f"lambda: dropped({', '.join(arguments)})")
    for call in ast.walk(function):
        for keyword in getattr(call, "keywords", ()):
            if keyword.arg in ("kept", "erased"):
                yield Weakening(keyword.value, f"not {keyword.arg}", "force", "False")
        for argument in call.args if isinstance(call, ast.Call) else ():
            if ast.unparse(argument).endswith(("kept", "erased")) and called(call) not in _TAKE_NO_FLAG:
                yield Weakening(argument, "False", "force", "False")


def places(function):
    """Positivity does not look at one of the places that it should."""
    for node in ast.walk(function):
        if isinstance(node, ast.AugAssign) and ast.unparse(node.target) in ("todo", "places"):
            yield Weakening(node.value, "not searched", "swap", "lambda it: []")
        elif called(node) == "append" and ast.unparse(node.func) == "todo.append":
            yield Weakening(node.func, f"{ast.unparse(node.args[0])} not searched", "swap", "lambda it: id")
        elif called(node) == "positive" and len(getattr(node.args[-1], "elts", ())) > 1:
            yield Weakening(node.args[-1], "last not searched", "swap", "lambda it: it[:-1]")


def keys(function):
    """An answer is remembered under a key that lacks one of its parts."""
    for node in ast.walk(function):
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "key":
            for part in node.value.elts:
                yield Weakening(getattr(part, "value", part), "not in the key", "swap", "lambda it: ()")


def forgetting(function):
    """What was checked in one scope is still believed in another."""
    for node in ast.walk(function):
        if isinstance(node, ast.If | ast.While):
            yield from forced(node.test, False)
