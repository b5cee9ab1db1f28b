"""Finding, in the syntax tree of a kernel's file, the changes that make it accept more.

An operator takes a function, and gives a `Weakening` for each expression of it that it can change.
"""

import ast
import re
from dataclasses import dataclass

# Calls that refuse whenever they are made.
_REFUSALS = re.compile(r"report|_report_\w+|_refuse|needs_goal|misplaced")
_REQUIREMENTS = re.compile(r"_?require_\w+")
_TAKE_A_GOAL = {"term", "check", "operand", "type_"}
_NO_GOAL = re.compile(r"None|(None if .+ else )?anything\(\)")
_PREMISES = re.compile(
    r"synthesize|untyped|kind|classifier|resolve|expect_\w+|defined_name|valid_projection|abstracted_variable"
)
# Any other predicate accepts by answering True.
_NEUTRAL = re.compile(r"abandoned|is_type|_is_unknown|_is_constructor|_head_unfolds|is_hole|_is_constructed")
_ACCEPT_BY_FALSE = {"is_ill_kinded", "_is_mentioned_in", "_is_new"}


@dataclass(frozen=True)
class Weakening:
    """`node` is handed to the method of `Probe` that is named, and after it the source text `argument`."""

    node: ast.expr
    change: str
    probe: str
    argument: str


def called(node):
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "attr", None) or getattr(function, "id", "")


def calls(function):
    return [node for node in ast.walk(function) if isinstance(node, ast.Call)]


def _is(node, *texts):
    return node is not None and ast.unparse(node) in texts


def _narrows(node):
    """Whether a test only tells what class a value has. Forcing it gives a crash, not a weaker kernel."""
    if isinstance(node, ast.UnaryOp):
        return _narrows(node.operand)
    if isinstance(node, ast.BoolOp):
        return all(map(_narrows, node.values))
    if isinstance(node, ast.Compare):
        return called(node.left) == "type" or _is(node.comparators[0], "None")
    return called(node) == "isinstance"


def forced(node, value, *, whole=True):
    """The condition made `value`, and each part of it that can bring it nearer to `value` by itself."""
    if isinstance(node, ast.Constant) or (isinstance(node, ast.List) and node.elts):
        return
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield from forced(node.operand, not value, whole=whole)
        return
    if whole:
        yield Weakening(node, str(value), "force", str(value))
    if isinstance(node, ast.BoolOp):
        splits = isinstance(node.op, ast.And) == value
        for operand in node.values:
            yield from forced(operand, value, whole=splits and not _narrows(operand))
    elif isinstance(node, ast.IfExp):
        for branch in (node.body, node.orelse):
            yield from forced(branch, value)
    elif called(node) in ("all", "any") and hasattr(node.args[0], "elt"):
        yield from forced(node.args[0].elt, value, whole=False)


class _Guards:
    """The conditions on the way to a refusal: a report, a `raise`, or the return of one of `refusing`."""

    def __init__(self, refusing, work_list):
        self.refusing = refusing
        # Where parts are compared from a work list, going on to the next one accepts this one.
        self.escapes = (ast.Return, ast.Continue) if work_list else ast.Return

    def refuses(self, statement):
        value = getattr(statement, "value", None)
        value = value.value if isinstance(value, ast.Subscript) else value
        if isinstance(statement, ast.Raise):
            return statement.exc is not None and "OutOfSteps" not in ast.unparse(statement)
        if isinstance(statement, ast.Return) and _is(value, *self.refusing):
            return True
        return isinstance(statement, ast.Expr | ast.Return) and bool(_REFUSALS.fullmatch(called(value)))

    def _may_refuse(self, block):
        return any(
            self.refuses(node) or called(node) == "require" for each in block for node in ast.walk(each)
        )

    def in_block(self, block, after=()):
        for position, statement in enumerate(block):
            rest = [*block[position + 1 :], *after]
            if isinstance(statement, ast.If):
                yield from self._in_if(statement, rest)
            elif isinstance(choice := getattr(statement, "value", None), ast.IfExp):
                for branch, value in ((choice.body, False), (choice.orelse, True)):
                    if _is(branch, *self.refusing) and not _narrows(choice.test):
                        yield from forced(choice.test, value)
            if not isinstance(statement, ast.FunctionDef):
                for field in ("body", "orelse", "cases"):
                    inner = getattr(statement, field, [])
                    leaves = inner and isinstance(inner[-1], ast.Return)
                    yield from self.in_block(inner, () if leaves else rest)

    def _in_if(self, statement, rest):
        if any(map(self.refuses, statement.body)):
            if any(map(self.refuses, statement.orelse)):
                return  # it only chooses the message
            reports = any(_REFUSALS.fullmatch(called(call)) for call in calls(statement))
            yield from forced(statement.test, False, whole=reports or not _narrows(statement.test))
            return
        if self._may_refuse(statement.body):
            # Skipping the whole block is no weaker than the mutants in it together, but an operand may be.
            yield from forced(statement.test, False, whole=False)
        escapes = isinstance(statement.body[-1], self.escapes)
        if self._may_refuse([*statement.orelse, *(rest if escapes else ())]):
            yield from forced(statement.test, True, whole=not _narrows(statement.test))


def _accepting_answer(function):
    """What a predicate answers to accept. None for any other function."""
    returns = ast.unparse(function.returns).split(" | ") if function.returns else []
    if "bool" not in returns or _NEUTRAL.fullmatch(function.name):
        return None
    return function.name not in _ACCEPT_BY_FALSE


def conditions(function, refusing=(), work_list=False):
    """What guards a refusal, and what a predicate answers."""
    answer = _accepting_answer(function)
    refusing = refusing if answer is None else (*refusing, str(not answer))
    yield from _Guards(refusing, work_list).in_block(function.body)
    for node in ast.walk(function):
        if isinstance(node, ast.Return) and node.value and answer is not None:
            yield from forced(node.value, answer)
        elif called(node) == "require":
            yield from forced(node.args[0], True)
        elif called(node) == "unfolds":
            yield from forced(node, True)


def partial_conditions(function):
    """The same, in a file whose functions refuse by giving None."""
    return conditions(function, ("None", "(None, [])", "_refute(stack)"), work_list=True)


def searching_conditions(function):
    """The same, in a file whose functions refuse by showing no difference."""
    return conditions(function, ("_Heads()",))


def premises(function):
    """A requirement is skipped, a classifier is not passed down, or the errors of a premise are ignored."""
    for call in calls(function):
        name, arguments = called(call), [ast.unparse(each) for each in call.args]
        if _REQUIREMENTS.fullmatch(name):
            yield Weakening(call, "skipped", "premise", "lambda: True")
        elif name == "proper_type":
            judgement = ast.unparse(call.func).replace(name, "type_")
            yield Weakening(
                call, "any kind", "premise", f"lambda: {judgement}({', '.join(arguments)}, anything())[0]"
            )
        elif name in _TAKE_A_GOAL and len(arguments) == 3 and not _NO_GOAL.fullmatch(arguments[2]):
            loose = f"{ast.unparse(call.func)}({', '.join(arguments[:2])}, ({arguments[2]}) and anything())"
            yield Weakening(call, "any classifier", "premise", f"lambda: {loose}")
        elif arguments and (name in _TAKE_A_GOAL or _PREMISES.fullmatch(name)):
            yield Weakening(call, "errors ignored", "premise", "None")


def assumptions(function):
    """A variable is bound at no classifier, or as if it were not erased; a guide is not kinded."""
    for call in calls(function):
        if called(call) == "bind" and isinstance(call.func, ast.Attribute):
            if not _NO_GOAL.fullmatch(ast.unparse(call.args[2])):
                yield Weakening(call.args[2], "any classifier", "swap", "lambda it: it and anything()")
            for erased in call.args[3:]:
                yield from forced(erased, False)
        elif called(call) == "loosened" and ast.unparse(call.args[0]) == "Typing.GUIDE":
            yield Weakening(call.args[0], "Typing.NONE", "swap", "lambda it: Typing.NONE")


def polarities(function):
    """A polarity is not flipped, or a place that has none counts as positive."""
    for node in ast.walk(function):
        if (
            isinstance(node, ast.UnaryOp)
            and isinstance(node.op, ast.USub)
            and isinstance(node.operand, ast.Name)
        ):
            yield Weakening(node, "not flipped", "swap", "lambda it: -it")
        elif isinstance(node, ast.Tuple) and len(node.elts) == 2 and _is(node.elts[1], "0"):
            yield Weakening(node, "positive", "swap", "lambda it: (it[0], 1)")
        elif isinstance(node, ast.Name) and node.id.endswith("NEITHER"):
            yield Weakening(node, "positive", "swap", f"lambda it: {node.id.replace('NEITHER', 'POSITIVE')}")


def comparisons(function):
    """Of the pairs that must be equal, one is not compared."""
    for node in ast.walk(function):
        listed = node.elts if isinstance(node, ast.List) else node.args if called(node) == "append" else []
        for each in [node.elt] if isinstance(node, ast.ListComp) else listed:
            if isinstance(each, ast.Tuple) and len(each.elts) == 2 and function.name != "_spine":
                yield Weakening(each, "not compared", "swap", "lambda it: (it[0], it[0])")
            elif isinstance(each, ast.Starred) and function.name != "_unfolded":
                yield Weakening(each.value, "not compared", "swap", "lambda it: []")
        if called(node) == "zip":
            yield Weakening(node, "first not compared", "swap", "lambda it: [*it][1:]")
            yield Weakening(node, "last not compared", "swap", "lambda it: [*it][:-1]")


def views(function):
    """A value that was computed under another set of `open` and `close` is believed."""
    for node in ast.walk(function):
        if isinstance(node, ast.Compare) and ast.unparse(node.left).endswith(".view"):
            yield Weakening(
                node.left, "any view", "swap", f"lambda it: it and {ast.unparse(node.comparators[0])}"
            )


def subterms(function):
    """The search for free variables misses a subterm."""
    for node in ast.walk(function):
        if isinstance(node, ast.Return) and isinstance(node.value, ast.ListComp):
            yield Weakening(node.value, "not searched", "swap", "lambda it: []")
        elif isinstance(node, ast.Return) and isinstance(node.value, ast.List):
            for each in node.value.elts:
                if isinstance(each, ast.Starred):
                    yield Weakening(each.value, "not searched", "swap", "lambda it: []")
                else:
                    yield Weakening(each, "not searched", "swap", "lambda it: ((), None)")
