"""The operators that are for the second kernel alone, which judges explicit terms and refuses by raising."""

import ast

from tests.mutants.weakenings import Weakening, called, calls, forced

_EVIDENCE = ("self._equal(", " in bound", "are_other_heads", "data.family is head")


def _calls_of(function, *names):
    """Each with the text of its arguments."""
    return [(call, [*map(ast.unparse, call.args)]) for call in calls(function) if called(call) in names]


def premises(function):
    """A term passes at whatever type it synthesizes, and a type at whatever kind it has."""
    for call, (cx, term, *goal) in _calls_of(function, "judge"):
        if goal not in ([], ["None"]):
            weaker = f"lambda: Judged(judge({cx}, {term}, None).erasure, {goal[0]})"
            yield Weakening(call, "any type", "fallback", weaker)
    for call, (cx, node, _) in _calls_of(function, "of_shape"):
        yield Weakening(call, "any kind", "fallback", f"lambda: kind_of({cx}, {node}).node")


def erasures(function):
    """An erased variable is not looked for, or a rule forgets the erasure of its term."""
    for call, _ in _calls_of(function, "require_erased"):
        yield Weakening(call, "skipped", "premise", "lambda: None")
    for call, (erasure, _) in _calls_of(function, "Judged"):
        if erasure != "IDENTITY":
            yield Weakening(call.args[0], "erased to λ x. x", "swap", "lambda it: identity_term()")


def free_variables(function):
    """A node does not count the free variables of one of its parts."""
    for node in ast.walk(function):
        if isinstance(node, ast.Attribute) and node.attr == "free" and isinstance(node.ctx, ast.Load):
            yield Weakening(node, "none", "swap", "lambda it: frozenset()")


def scopes(function):
    """A variable, an `open` or a `close` stays in force after its scope."""
    for call, _ in _calls_of(function, "leave"):
        yield Weakening(call.func, "skipped", "swap", "lambda it: lambda *_: None")
    for node in ast.walk(function):
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "cx.conversion":
            yield Weakening(node.value, "the view stays", "swap", "lambda it: cx.conversion")


def opacity(function):
    """A body that is out of sight is unfolded."""
    for node in ast.walk(function):
        if isinstance(node, ast.IfExp) and "overrides" in ast.unparse(node.test):
            yield from forced(node.test, True)


def places(function):
    """Positivity does not look at one of the places that it should."""
    for node in ast.walk(function):
        if isinstance(node, ast.AugAssign) and ast.unparse(node.target) == "places":
            yield Weakening(node.value, "not searched", "swap", "lambda it: []")
        elif called(node) == "append" and ast.unparse(node.func) == "places.append":
            yield Weakening(node.func, f"{ast.unparse(node.args[0])} not searched", "swap", "lambda it: id")
        elif isinstance(node, ast.Return) and isinstance(node.value, ast.List) and "places" in function.name:
            for at, each in enumerate(node.value.elts):
                without = f"lambda it: it[:{at}] + it[{at + 1}:]"
                yield Weakening(node.value, f"{ast.unparse(each)} not searched", "swap", without)


def signs(function):
    """A sign is not flipped, or a place that has none counts as positive or as negative."""
    for node in ast.walk(function):
        if called(node) == "flipped":
            yield Weakening(node, "not flipped", "swap", "lambda it: it.flipped()")
        elif isinstance(node, ast.Attribute) and node.attr == "NEITHER":
            for sign in ("POSITIVE", "NEGATIVE"):
                yield Weakening(node, sign.lower(), "swap", f"lambda it: Sign.{sign}")


def named_pairs(function):
    """Of the pairs that must be equal, one that has a name is not compared."""
    for node in ast.walk(function):
        for each in node.elts if isinstance(node, ast.List) else ():
            if isinstance(each, ast.Name) and each.id.islower():  # not a type in an annotation
                yield Weakening(each, "not compared", "swap", "lambda it: (it[0], it[0])")


def keys(function):
    """An answer is remembered under a key that lacks one of its parts."""
    for node in ast.walk(function):
        is_key = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "key"
        if is_key or (isinstance(node, ast.Return) and function.name == "identity"):
            for part in node.value.elts:
                yield Weakening(part, "not in the key", "swap", "lambda it: ()")


def forgetting(function):
    """What was checked in one scope is still believed in another."""
    if function.name == "recall":
        for call, _ in _calls_of(function, "all"):
            yield Weakening(call, "True", "force", "True")


def confirmations(function):
    """A function is taken for a constructor, two heads for different, or a name for a datatype, too soon."""
    for node in ast.walk(function):
        if isinstance(node, ast.If) and any(text in ast.unparse(node.test) for text in _EVIDENCE):
            yield from forced(node.test, True)
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "are_other_heads":
            yield from forced(node.value, True)
