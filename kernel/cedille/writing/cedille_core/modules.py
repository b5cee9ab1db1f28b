"""A module and its imports as one file of Core: each definition closed over its module's parameters."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePath

from cedille.check.aliases import Alias, define, quantify
from cedille.check.context import Trace
from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import erase
from cedille.core.terms import (
    Annotated,
    Apply,
    Definition,
    Form,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.sources import without_extension
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.writing.cedille_core.explicit import Explicit
from cedille.writing.cedille_core.names import Names, lexable
from cedille.writing.cedille_core.printing import show
from cedille.writing.cedille_core.scope import NeedsDatatype, Scope, Untyped

_INEXPRESSIBLE = "export"
_UNTYPED = (
    "Cedille Core needs a type written out here, and cannot kind it: a term in it is untyped, "
    "as `ρ` or `θ` may leave one; write the motive or the type argument yourself, or state the goal with `χ`"
)


class Refusal(Exception):
    def __init__(self, module: Module, unit: Unit, at: surface.Node, code: str, message: str) -> None:
        start = module.start_of(unit)
        self.module = module
        self.diagnostic = Diagnostic(start + at.start, start + at.end, code, message)


@dataclass(frozen=True, slots=True)
class Export:
    """`left_out` counts the declarations of imports that need a datatype."""

    text: str
    left_out: int


def export(modules: list[Module], steps: int) -> Export:
    """The last of `modules`, which come imports first, traced and without errors. May raise `Refusal`."""
    root = modules[-1]
    for unit in root.units:
        if isinstance(node := next(iter(_members(unit)), None), surface.Data):
            message = f"`{node.name.text}` is a datatype, and Cedille Core has none"
            raise Refusal(root, unit, node.name, _INEXPRESSIBLE, message)
    writer = _Writer(modules, steps)
    sections = [writer.section(module) for module in modules]
    return Export("\n".join([f"module {Names().take(_stem(root))}.\n", *sections]), writer.left_out)


def _members(unit: Unit) -> Sequence[surface.Declaration]:
    return surface.members(unit.declaration) if unit.declaration else ()


def _stem(module: Module) -> str:
    return lexable(without_extension(PurePath(module.path).name))


class _Writer:
    def __init__(self, modules: list[Module], steps: int) -> None:
        self.left_out = 0
        self._root = modules[-1]
        self._steps = steps
        self._exported: dict[Definition, Definition] = {}
        # For each name that is left out, the datatype that it needs.
        self._obstacles: dict[Term | None, str] = {}
        self._names = Names()
        self._spellings: dict[surface.Node, str] = {}
        definitions = [
            (module, node, node.name.text)
            for module in reversed(modules)
            for unit in module.units
            for node in _members(unit)
            if isinstance(node, surface.Definition)
        ]
        # Names that can stay as they are choose first, and of those the exported file's own.
        for module, node, name in sorted(definitions, key=lambda each: lexable(each[2]) != each[2]):
            wanted = f"{_stem(module)}-fact" if name == "_" else lexable(name)
            if wanted in self._names and name != "_":
                wanted = f"{_stem(module)}-{wanted}"
            self._spellings[node] = self._names.take(wanted)

    def section(self, module: Module) -> str:
        lines = [f"-- {module.header_path}"]
        for unit, node in [(each, it) for each in module.units for it in _members(each)]:
            if isinstance(node, surface.Data):
                line, column = module.lines().position(module.start_of(unit) + node.name.start)
                place = f"{PurePath(module.path).name}:{line + 1}:{column + 1}"
                lines.append(self._leave_out(unit, node.name, f"the datatype `{node.name.text}` ({place})"))
            elif isinstance(node, surface.Definition):
                lines += self._or_refusal(module, unit, node)
        return "".join([f"{line}\n" for line in lines])

    def _leave_out(self, unit: Unit, name: surface.Name, obstacle: str) -> str:
        self.left_out += 1
        for alias in unit.defines.values():
            self._obstacles.setdefault(alias.target, obstacle)
        return f"-- left out, since Core has no datatypes: {name.text}"

    def _or_refusal(self, module: Module, unit: Unit, node: surface.Definition) -> list[str]:
        trace = unit.checked.trace
        assert trace is not None
        at: surface.Node = node.name
        try:
            return self._definition(unit, node, trace)
        except NeedsDatatype as needs:
            obstacle = self._obstacles.get(needs.name, "a datatype")
            if module is not self._root:
                return [self._leave_out(unit, node.name, obstacle)]
            uses = [n for n, a in trace.references.items() if isinstance(a, Alias) and a.target is needs.name]
            at = min(uses, key=lambda use: use.start, default=at)
            code, message = _INEXPRESSIBLE, f"this needs {obstacle}, and Cedille Core has no datatypes"
        except Untyped as untyped:
            nodes = {entry.term: n for n, entry in trace.entries.items() if not isinstance(n, surface.Name)}
            at = next((nodes[term] for term in untyped.around if term in nodes), at)
            code, message = _INEXPRESSIBLE, _UNTYPED
        except OutOfSteps:
            code = Code.LIMIT.value
            message = f"gave up exporting this after {self._steps:,} steps; raise the limit with --max-steps"
        except (RecursionError, MemoryError):
            code = Code.LIMIT.value
            message = "a term here is too deep to export; raise the limit with --max-nesting"
        except Exception as bug:
            code, message = Code.INTERNAL.value, f"a bug in cedille-ls stopped this export: {bug!r}"
        raise Refusal(module, unit, at, code, message)

    def _definition(self, unit: Unit, node: surface.Definition, trace: Trace) -> list[str]:
        scope = Scope(self._exported, Budget(self._steps))
        rules, name, parameters = Explicit(scope), self._spellings[node], unit.parameters
        members = _members(unit)
        body = trace.explicit[members.index(node) - len(members)].body  # after what is generated
        assert body is not None
        declared = node.classifier and trace.entries[node.classifier].term
        if node.classifier and declared:
            bound = trace.generalised.get(node.classifier, ())
            declared = quantify(
                [Parameter(it, it.classifier.term) for it in bound if it.classifier], declared, None
            )
        statement: Term | None = None
        if declared and node.classifier and surface.is_kind(node.classifier):
            kind = rules.classifier(Thunk(quantify(parameters, declared, Quantifier.PI)))
            body, _ = rules.type(Thunk(quantify(parameters, body, Quantifier.LAMBDA)), Thunk(kind))
            self._remember(unit, node, define(name, "", Sort.TYPE, (), kind, body))
            return [f"{name} : {show(kind, self._names)} = {show(body, self._names)}."]
        for parameter in reversed(parameters):
            form = Form.TYPED_ERASED_LAMBDA if parameter.variable.erased else Form.TYPED_LAMBDA
            body = Annotated(form, (parameter.classifier, body), parameter.variable)
        if declared:
            statement = rules.classifier(Thunk(quantify(parameters, declared, None)))
        body, found = rules.term(Thunk(body), Thunk(statement) if statement else None)
        if statement is None:
            with suppress(Untyped):  # the source states nothing, so nothing is lost
                statement = rules.classifier(found)
        definition = define(name, "", Sort.TERM, (), statement or scope.quote(found), erase(body))
        self._remember(unit, node, definition)
        lines = [f"{name} = {show(body, self._names)}."]
        if statement is not None:
            y = Variable("y")
            check = Apply(Annotated(Form.TYPED_LAMBDA, (statement, y), y), definition)
            lines.append(f"{self._names.take(f'{name}-stated')} = {show(check, self._names)}.")
        return lines

    def _remember(self, unit: Unit, node: surface.Definition, copy: Definition) -> None:
        self._exported[copy] = copy
        if alias := unit.defines.get(node.name.text):
            assert isinstance(alias.target, Definition)
            self._exported[alias.target] = copy
