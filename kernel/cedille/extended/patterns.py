"""Patterns with their names resolved, and the rows of a match as they are narrowed case by case."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NoReturn

from cedille.check.aliases import BROKEN, Alias
from cedille.check.cases import Subject, field_mode
from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.core.evaluation import constructor_of
from cedille.core.members import member_named_by, result_of
from cedille.core.terms import FAILED_TERM, HIDDEN, Datatype, Definition, Signature, Variable
from cedille.extended.branch import Branch
from cedille.extended.notation import NAMELESS, numeral, spelled_out
from cedille.extended.operators import grouped
from cedille.extended.state import silently
from cedille.syntax import surface
from cedille.syntax.surface import Mode

MOST_CASES = 20_000
_COMMAS = "put commas between patterns"


@dataclass(slots=True, eq=False)
class Test:
    """A constructor, with the pattern for each of its arguments that has one, by position."""

    node: surface.Node
    datatype: Datatype
    signature: Signature
    arguments: dict[int, Pattern]
    whole: surface.Node


Pattern = Test | surface.Name  # a name is a variable, or `_`


class Abandoned(Exception):
    """The patterns have an error, which has been reported."""


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    """A clause, with what it has yet to test, from left to right, and the variables that it has bound.

    It `is_shared` once it is in several cases.
    """

    clause: surface.Clause
    tests: tuple[tuple[Variable, Test], ...] = ()
    bindings: tuple[tuple[surface.Name, Variable], ...] = ()
    is_shared: bool = False
    untested_in: Branch | None = None  # where it was first left with nothing to test

    def matching(self, pairs: Sequence[tuple[Variable, Pattern]], at: int = 0) -> Row:
        """With these patterns before its test `at`."""
        tests = [(column, each) for column, each in pairs if isinstance(each, Test)]
        names = [
            (each, column) for column, each in pairs if isinstance(each, surface.Name) and each.text != "_"
        ]
        for name, column in names:
            if column.name == NAMELESS:  # so that the elaborated term reads like the clauses
                column.name = name.text + HIDDEN
        return replace(
            self, tests=(*self.tests[:at], *tests, *self.tests[at:]), bindings=(*self.bindings, *names)
        )

    def test_of(self, column: Variable) -> Test | None:
        return next((test for each, test in self.tests if each is column), None)

    def narrowed(self, column: Variable, fields: Sequence[Variable]) -> Row:
        """In the case of the constructor that it tests the column for, if it tests it."""
        for at, (each, test) in enumerate(self.tests):
            if each is column:
                rest = replace(self, tests=self.tests[:at] + self.tests[at + 1 :])
                return rest.matching([(fields[position], it) for position, it in test.arguments.items()], at)
        return replace(self, is_shared=True)


def _refuse(ctx: Context, at: surface.Node, code: Code, summary: str) -> NoReturn:
    """What follows a mistake in a pattern would only echo it."""
    ctx.report(at, code, summary)
    raise Abandoned


def rows_of(ctx: Context, clauses: Sequence[surface.Clause], columns: Sequence[Variable]) -> list[Row]:
    rows = []
    for clause in clauses:
        count = len(clause.patterns)
        if count != len(columns):
            at = surface.Node(clause.start, clause.patterns[-1].end)
            _refuse(
                ctx, at, Code.CASE, f"this has {count} pattern{'s' * (count > 1)}, but needs {len(columns)}"
            )
        pairs = list(zip(columns, map(_Reader(ctx).pattern, clause.patterns), strict=True))
        record_types(ctx, pairs)
        rows.append(Row(clause).matching(pairs))
    return rows


def record_types(ctx: Context, pairs: Iterable[tuple[Variable, Pattern]]) -> None:
    """For the editor, of the patterns that are no variable."""
    for column, pattern in pairs if ctx.session.tracing else ():
        node = pattern.whole if isinstance(pattern, Test) else pattern
        if not isinstance(node, surface.Name) or node.text == "_":
            ctx.record(node, FAILED_TERM, column.classifier)


def by_constructor(
    ctx: Context, rows: Sequence[Row], column: Variable, datatype: Datatype
) -> dict[Signature, list[Row]]:
    """The rows that each constructor in that column leaves, in their order."""
    groups: dict[Signature, list[Row]] = {each: [] for each in datatype.signatures}
    for row in rows:
        test = row.test_of(column)
        if test and test.datatype is not datatype:
            _refuse_constructor(
                ctx, test, dict.fromkeys(map(result_of, datatype.signatures)) or [datatype.type]
            )
        for signature in [test.signature] if test else datatype.signatures:
            groups[signature].append(row)
    return groups


def require_own_constructors(ctx: Context, rows: Sequence[Row], column: Variable, subject: Subject) -> None:
    """Of mutual datatypes, only those of the subject's own."""
    member = member_named_by(ctx.quote(subject.indices[0])) if subject.indices else None
    for test in filter(None, (row.test_of(column) for row in rows)):
        if member and result_of(test.signature) is not member:
            _refuse_constructor(ctx, test, [member])


def _refuse_constructor(ctx: Context, test: Test, types: Iterable[Definition]) -> NoReturn:
    name, names = test.signature.constructor.definition.name, " or ".join(f"`{it.name}`" for it in types)
    name = test.node.text if isinstance(test.node, surface.Name) else name  # it may be an operator
    _refuse(ctx, test.node, Code.CASE, f"`{name}` is not a constructor of {names}")


def require_few_cases(ctx: Context, at: surface.Node, rows: Sequence[Row]) -> None:
    """Counted with no regard to types, so that a match that is far too large is refused at once."""
    pending, count = [list(rows)], 0
    while pending:
        rows = pending.pop()
        if not (rows and rows[0].tests):
            continue
        column, test = rows[0].tests[0]
        count += len(test.datatype.signatures)
        if count > MOST_CASES:
            _refuse(
                ctx,
                at,
                Code.LIMIT,
                f"these patterns make more than {MOST_CASES:,} cases; match in several steps",
            )
        for signature, group in by_constructor(ctx, rows, column, test.datatype).items():
            fields = [Variable("_") for _ in signature.fields]
            pending.append([row.narrowed(column, fields) for row in reachable(group)])


def reachable(rows: Sequence[Row]) -> Sequence[Row]:
    """Up to the first that tests nothing."""
    return rows[: next((at + 1 for at, row in enumerate(rows) if not row.tests), len(rows))]


class _Reader:
    """Of the patterns of one clause."""

    def __init__(self, ctx: Context) -> None:
        self.ctx = ctx
        self.bound: set[str] = set()

    def pattern(self, node: surface.Node) -> Pattern:
        bare = grouped(self.ctx, surface.unparenthesised(node), reports=True, is_pattern=True)
        if isinstance(bare, surface.Operators):
            raise Abandoned
        if isinstance(bare, surface.Numeral):
            return self._numeral(bare)
        head, arguments = (bare.head, bare.arguments) if isinstance(bare, surface.Application) else (bare, [])
        if not isinstance(head, surface.Name) or (head.text == "_" and arguments):
            _refuse(self.ctx, head, Code.CASE, f"only a constructor takes arguments in a pattern; {_COMMAS}")
        if (found := self._constructor(head.text)) and (arguments or not self._gives_way(head.text)):
            alias = self.ctx.resolve(head)
            assert isinstance(alias, Alias)
            self.ctx.record(head, alias.term, alias.classifier())
            return Test(head, *found, self._arguments(head, found[1], arguments), node)
        if not arguments and not {".", "/"} & set(head.text):
            return self._variable(head)
        if self.ctx.resolve(head):
            _refuse(self.ctx, head, Code.CASE, f"`{head.text}` is not a constructor, so it is no pattern")
        raise Abandoned

    def _constructor(self, name: str) -> tuple[Datatype, Signature] | None:
        found = self.ctx.find(name) if name != "_" else None
        if found is BROKEN:
            raise Abandoned
        target = found.target if isinstance(found, Alias) else None
        if isinstance(target, Definition) and target.datatype and (constructor := constructor_of(target)):
            return target.datatype, target.datatype.signatures[constructor.shape[0]]
        return None

    def _gives_way(self, name: str) -> bool:
        alias = self.ctx.find(name)
        return isinstance(alias, Alias) and alias.gives_way_in_a_pattern

    def _variable(self, name: surface.Name) -> Pattern:
        if name.text in self.bound:
            summary = f"`{name.text}` is already a variable of this clause; choose another name"
            _refuse(self.ctx, name, Code.CASE, summary)
        if name.text != "_":
            self.bound.add(name.text)
        return name

    def _numeral(self, node: surface.Numeral) -> Pattern:
        summary = "a numeral is a pattern only if `zero` and `suc` are constructors, as of `Nat`"
        names = ("zero", "suc") if node.digits.strip("0") else ("zero",)
        if not all(map(self._constructor, names)):
            _refuse(self.ctx, node, Code.CASE, summary)
        spelled = spelled_out(self.ctx, node)
        if spelled is None:
            raise Abandoned
        with silently(self.ctx):
            typed = numeral(self.ctx, node, None)
        self.ctx.record(node, *typed)
        with silently(self.ctx), suppress(Abandoned):
            return self.pattern(spelled)
        _refuse(self.ctx, node, Code.CASE, summary)

    def _arguments(
        self, head: surface.Name, signature: Signature, arguments: list[surface.Argument]
    ) -> dict[int, Pattern]:
        """An erased argument or a type may be skipped."""
        modes = [field_mode(each) for each in signature.fields]
        is_marked = any(each.mode is not Mode.PLAIN for each in arguments)
        form = " ".join([head.text, *(f"{it.value}_" for it in modes if it is Mode.PLAIN or is_marked)])
        places, position = {}, 0
        for argument in arguments:
            while position < len(modes) and modes[position] not in (argument.mode, Mode.PLAIN):
                position += 1
            if modes[position : position + 1] != [argument.mode]:
                advice = f"; {_COMMAS}, and parentheses around an inner one" * (argument.mode is Mode.PLAIN)
                _refuse(self.ctx, argument, Code.CASE, f"this pattern must have the form `{form}`{advice}")
            places[position], position = argument, position + 1
        if Mode.PLAIN in modes[position:]:
            _refuse(self.ctx, head, Code.CASE, f"this pattern must have the form `{form}`")
        return {position: self._argument(each) for position, each in places.items()}

    def _argument(self, argument: surface.Argument) -> Pattern:
        if isinstance(argument.value, surface.Name) and argument.mode is not Mode.PLAIN:
            return self._variable(argument.value)
        return self.pattern(argument.value)
