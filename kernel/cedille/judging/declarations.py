"""Checking one top-level declaration. Whatever happens inside, the answer is a `Checked`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from cedille import verifier
from cedille.check import judgements as judge
from cedille.check.aliases import AMBIGUOUS, BROKEN, Alias, Explicit, define, variables
from cedille.check.context import MAY_ECHO, VARIABLE, Context, Reading, Scope, Session, Trace
from cedille.check.datatypes import declare_datatype
from cedille.check.definitions import bind_parameters, definition, kind_definition, run_time_part
from cedille.check.imports import Interface, import_arguments, import_names
from cedille.check.problems import Code, Problem
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import FAILED_TERM, Definition, Parameter, Sort, Term, Thunk
from cedille.judging.translation import RestsOnAnError
from cedille.judging.verification import Verification
from cedille.syntax import surface


@dataclass(slots=True, eq=False, weakref_slot=True)
class Checked:
    """`uses` is all that the result depends on, besides the text, the parameters and an import's module.

    `parameters` is set for a header. `exhausted` says that the steps ran out. It is `unverified` if it has no
    problem, but rests on an error elsewhere, so that the second kernel could not judge it. `judged` is that
    kernel's record of each definition and datatype that it accepted.
    """

    defines: Mapping[str, Alias]
    problems: list[Problem] = field(default_factory=list)
    uses: dict[str, Alias | None] = field(default_factory=dict)
    trace: Trace | None = None
    parameters: tuple[Parameter, ...] = ()
    exhausted: bool = False
    unverified: bool = False
    is_extended: bool = False
    judged: Sequence[verifier.Global] = ()
    warnings: list[Problem] = field(default_factory=list)

    def adopt(self, aliases: Mapping[str, Alias]) -> None:
        """Define older names of the same meaning in place of the new ones, in the trace too."""
        if aliases is not self.defines and self.trace:
            from cedille.printing.naming import spine_of  # the command line keeps few traces

            replaced: dict[Term, Alias] = {self.defines[name].target: old for name, old in aliases.items()}
            for entry in self.trace.entries.values():
                if entry.context.outer is None and (alias := replaced.get(spine_of(entry.term)[0])):
                    entry.term, entry.classifier = alias.term, alias.classifier()
        self.defines = aliases

    @property
    def abandoned(self) -> bool:
        return any(problem.code in (Code.LIMIT, Code.INTERNAL) for problem in self.problems)


def check_declaration(
    node: surface.Declaration,
    scope: Scope,
    budget: Budget,
    interface: Interface | None = None,
    *,
    tracing: bool,
) -> Checked:
    """A declaration that searches a goal and fails is tried in each `Reading`. If all fail, the errors
    are those of the one that got furthest. What the first kernel accepts goes to the second.

    In an extended file the plain readings go first, and win if one of them checks.
    """
    uses: dict[str, Alias | None] = {}

    def attempt(reading: Reading, is_extended: bool) -> _Attempt:
        session = Session(scope, budget, tracing=tracing, reading=reading)
        session.uses = uses
        if is_extended:
            from cedille.extended.rules import extension  # a plain file loads none of it

            session.extension = extension()
        return _Attempt(session, node, interface)

    if not (scope.extended and any(map(surface.is_extended, surface.walk(node)))):
        plain = _best_reading(node, lambda reading: attempt(reading, False))
        if not scope.extended or not plain.problems or plain.exhausted:
            return plain
    return _best_reading(node, lambda reading: attempt(reading, True))


def _best_reading(node: surface.Declaration, attempt: Callable[[Reading], _Attempt]) -> Checked:
    first = attempt(Reading.AS_WRITTEN)
    best = first.run()
    for reading in (Reading.DEVELOPMENT, Reading.RELEASE):
        if not first.session.searched_goal or best.exhausted or _first_fault(best, node) == node.end:
            break
        other = attempt(reading).run()
        if other.exhausted:
            best.exhausted = True
        elif _first_fault(other, node) > _first_fault(best, node):
            best = other
    return best


def _first_fault(checked: Checked, node: surface.Node) -> int:
    return min((each.start for each in checked.problems if each.code is not Code.HOLE), default=node.end)


def declared_names(node: surface.Declaration) -> list[tuple[str, surface.Name]]:
    """The names that a declaration other than an import defines, each with the place that says so."""
    if isinstance(node, surface.Variables):
        return [(VARIABLE + site.text, site) for site in node.names if site.text != "_"]
    if isinstance(node, surface.Header):
        sites = [parameter.binder for parameter in node.parameters]
    else:
        sites = [
            each.name
            for each in surface.members(node)
            if not isinstance(each, surface.Import | surface.Header)
        ]
    names = [(site.text, site) for site in sites]
    if isinstance(node, surface.Data):
        names += [(f"{prefix}/{node.name.text}", node.name) for prefix in ("Is", "is", "to")]
    for member in surface.members(node):
        for each in member.constructors if isinstance(member, surface.Data) else ():
            names += [(site.text, site) for site in (each.name, *(it.binder for it in surface.fields(each)))]
    if isinstance(node, surface.Mutual):
        from cedille.syntax.generated import shared_names, tag  # a plain file loads none of it

        shared = shared_names(node.name.text, is_data=isinstance(node.members[0], surface.Data))
        names += [(each, node.name) for each in shared]
        names += [(tag(each.name.text), each.name) for each in node.members]
    return [(name, site) for name, site in names if site.text != "_"]


def heading(node: surface.Declaration) -> surface.Node:
    """Where a fault of the declaration as a whole is shown."""
    return node.path if isinstance(node, surface.Header | surface.Import) else node.name


def _gave_up(budget: Budget) -> str:
    return (
        f"gave up after {budget.limit:,} reduction steps, so this is neither proved nor refuted; "
        "raise the limit with --max-steps or the setting cedille.maxSteps"
    )


class _Attempt:
    """Elaborating a declaration sets its `claim`: what the second kernel is to be asked."""

    def __init__(self, session: Session, node: surface.Declaration, interface: Interface | None) -> None:
        self.session = session
        self.ctx = Context(session)
        self.node = session.declaration = node
        self.interface = interface
        self.claim: Callable[[Verification], Sequence[verifier.Global | None]]

    def run(self) -> Checked:
        session = self.session
        checked = Checked({}, session.problems, session.uses, session.trace if session.tracing else None)
        checked.warnings, checked.is_extended = session.warnings, session.extension is not None
        try:
            checked.defines = self._declare(checked)
            checked.exhausted = session.skipped_a_subterm
            if session.skipped_a_subterm and any(each.code in MAY_ECHO for each in session.problems):
                # With more steps the search might have found a match, so the errors prove nothing.
                session.problems[:] = [each for each in session.problems if each.code not in MAY_ECHO]
                raise OutOfSteps
            if not session.problems:
                self._verify(checked)
            else:
                self._keep_causes(checked)
        except OutOfSteps:
            checked.exhausted = True
            checked.defines = self._salvage(Code.LIMIT, _gave_up(session.machine.budget))
        except (RecursionError, MemoryError):
            summary = (
                "a term here is too deep to check; "
                "raise the limit with --max-nesting or the setting cedille.maxNesting"
            )
            checked.defines = self._salvage(Code.LIMIT, summary)
        except Exception as bug:
            checked.defines = self._salvage(Code.INTERNAL, f"a bug in cedille-ls stopped this check: {bug!r}")
        # The trace outlives the session that it points to: free what it does not need, and break the cycle.
        session.machine.unfolded.clear()
        session.trace = Trace()
        return checked

    def _keep_causes(self, checked: Checked) -> None:
        from cedille.judging.root_causes import keep_causes  # slow to import, and seldom needed

        if keep_causes(self.node, checked.problems) and not isinstance(
            self.node, surface.Import | surface.Header
        ):
            checked.defines = dict.fromkeys(checked.defines, BROKEN)

    def _verify(self, checked: Checked) -> None:
        budget = self.session.machine.budget
        try:
            judged = self.claim(Verification(budget))
            checked.judged = list(filter(None, judged)) if self.session.trace.explicit else ()
        except RestsOnAnError:
            checked.unverified = True
        except verifier.Refused as refusal:
            summary = (
                f"the two kernels disagree: the first accepts this, and the second refuses it by the rule "
                f"“{refusal.rule}”; it is not proved, and this is a bug in cedille-ls"
            )
            self.ctx.report(heading(self.node), Code.DISAGREEMENT, summary)
        except (verifier.OutOfSteps, OutOfSteps):
            checked.exhausted = True
            self.ctx.report(heading(self.node), Code.LIMIT, f"the second kernel {_gave_up(budget)}")

    def _declare(self, checked: Checked) -> Mapping[str, Alias]:
        node, ctx, scope = self.node, self.ctx, self.session.scope
        if isinstance(node, surface.Import):
            assert self.interface is not None
            arguments = import_arguments(ctx, node, self.interface)
            given = list(zip(self.interface.parameters, arguments, strict=False))
            self.claim = lambda second: [second.parameters(scope.parameters, given)] if given else ()
            return import_names(ctx, node, self.interface, arguments)
        if isinstance(node, surface.Header):
            checked.parameters = bind_parameters(ctx, node.parameters)[1]
            for variable in variables(checked.parameters):
                variable.module = scope.module
            self.claim = lambda second: [second.parameters(checked.parameters)] if checked.parameters else ()
            return self._fresh({each.name: Alias(each) for each in variables(checked.parameters)})
        declared = self._elaborate(node)
        if isinstance(declared, dict):  # each use of a variable or an operator is judged where it stands
            self.claim = lambda second: ()
            return self._fresh(declared)
        self.session.trace.explicit = declared
        self.claim = lambda second: [second.explicit(each) for each in declared]
        return self._fresh(
            {it.name: self._alias(it) for each in declared[::-1] for it in each.definitions[::-1]}
        )

    def _elaborate(self, node: surface.Declaration) -> list[Explicit] | dict[str, Alias]:
        if self.session.extension:
            return self.session.extension.declare(self.ctx, node)
        if isinstance(node, surface.Definition):
            return [definition(self.ctx, node)]
        if isinstance(node, surface.Data):
            return [declare_datatype(self.ctx, node)]
        assert isinstance(node, surface.KindDefinition)
        return [kind_definition(self.ctx, node)]

    def _alias(self, definition: Definition) -> Alias:
        return Alias(definition, variables(self.session.scope.parameters))

    def _fresh(self, aliases: dict[str, Alias]) -> dict[str, Alias]:
        """A name may be defined once. Parameters and operators may hide any import, and all else the library.

        After an error, a name may have got no meaning.
        """
        defines: dict[str, Alias] = {}
        reported = set()
        for name, site in declared_names(self.node):
            earlier = None if isinstance(self.node, surface.Header) else self.session.lookup(name)
            gives_way = earlier and (earlier.operator or earlier.is_from_the_library)
            if (
                earlier
                and gives_way
                and (earlier.operator or earlier.target).module != self.session.scope.module
            ):
                earlier = None
            if name not in defines and earlier in (None, BROKEN, AMBIGUOUS):
                if name in aliases or self.session.problems or name == site.text:
                    defines[name] = aliases.get(name, BROKEN)
            elif site not in reported:
                reported.add(site)
                summary = f"`{name.removeprefix(VARIABLE)}` is already defined; choose another name"
                self.ctx.report(site, Code.DUPLICATE, summary)
        return defines

    def _salvage(self, code: Code, summary: str) -> dict[str, Alias]:
        """A definition that could not be checked keeps its declared type, and its erasure as written."""
        node, session = self.node, self.session
        named = declared_names(node)
        self.ctx.report(session.stopped_at or (named[0][1] if named else node), code, summary)
        if not isinstance(node, surface.Definition) or session.declared is None:
            return self._fresh({})
        self.ctx.record(node.name, FAILED_TERM, Thunk(session.declared))
        body: Term = FAILED_TERM
        if session.machine.budget.spent > session.machine.budget.limit and not session.extension:
            scratch = Session(session.scope, Budget(), tracing=False)
            scratch.uses = session.uses
            with suppress(OutOfSteps, RecursionError):
                body = run_time_part(Context(scratch), judge.untyped(Context(scratch), node.body), node)
        name, scope = node.name.text, session.scope
        salvaged = define(name, scope.module, Sort.TERM, scope.parameters, session.declared, body)
        salvaged.opaque = node.opaque
        return self._fresh({name: self._alias(salvaged)})
