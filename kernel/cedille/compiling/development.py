"""From the texts of a plain development to those of its compiled form."""

from __future__ import annotations

import posixpath
from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import accumulate

from cedille.check.problems import Code
from cedille.compiling.datatypes import encoded
from cedille.compiling.declarations import UncompilableAt, rewritten
from cedille.compiling.naming import Names, Needs, Uncompilable, joint_for
from cedille.compiling.recursion import recursor_definition
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.machine import Machine
from cedille.core.terms import Definition
from cedille.editing.copying import Folder, Uncopyable, import_path, in_its_file
from cedille.editing.fresh_names import fresh
from cedille.editing.trying import Sandbox
from cedille.encoding.encodability import too_many_constructors
from cedille.encoding.occurrences import Analysis
from cedille.expanding.comments import comments
from cedille.judging.declarations import declared_names, heading
from cedille.library import paper_texts
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.settings import Limits
from cedille.project.sources import EXTENSION
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations

UNCOMPILABLE = "compile"
_REFUSED = "this cannot be compiled: "
_CASTS = ("utils/top", "view", "cast")
_TOO_LARGE = "gave up compiling this; raise the limit with --max-steps or --max-nesting"


@dataclass(frozen=True, slots=True)
class Compiled:
    """The texts by their paths, where they were checked, and how to move an error in one to the source."""

    texts: dict[str, str]
    sandbox: Sandbox
    blame: Callable[[str, Diagnostic], Uncopyable]


def compiled(plain: Folder, limits: Limits, *, tracing: bool = False) -> Compiled:
    """`plain` is traced. Raises `Uncopyable`, with errors in the modules that it was made from."""
    compiler = _Compiler(plain, limits)
    texts = compiler.texts()
    if compiler.errors:
        raise Uncopyable(compiler.errors)
    sandbox = Sandbox(texts, limits, tracing=tracing)
    if failed := sandbox.first_error(texts):
        path, error = failed
        code = error.code if error.code == Code.LIMIT else UNCOMPILABLE
        message = f"{_REFUSED}its compiled form would have an error: {error.message}"
        raise compiler.blame(path, error._replace(code=code, message=message))
    return Compiled(texts, sandbox, compiler.blame)


class _Compiler:
    def __init__(self, plain: Folder, limits: Limits) -> None:
        self.errors: dict[Module, list[Diagnostic]] = {}
        self._plain, self._limits = plain, limits
        folders = {each.partition("/")[0].casefold() for each in plain.texts}
        self._support = fresh(["support"], folders)
        self._paths = {plain.sandbox.module(path): path for path in plain.texts}
        self._needs = Needs(joint_for(self._paths))
        self._ends: dict[str, list[int]] = {}  # of each declaration, in the compiled text

    def texts(self) -> dict[str, str]:
        """A datatype is encoded after all that may use it, which says what stages it needs."""
        project, touched = self._plain.sandbox.project, dict[Module, None]()
        for module in project.check(self._paths):
            has_data = any(isinstance(each.declaration, surface.Data) for each in module.units)
            if has_data or any(each in touched for each in project.graph[module].targets.values()):
                touched[module] = None
        texts = {self._paths[each]: self._file(each) for each in reversed(touched)}
        return {**self._plain.texts, **texts, **(self._support_texts() if texts else {})}

    def _file(self, module: Module) -> str:
        return in_its_file(module, self._module(module), self._plain.sources[self._paths[module]])

    def _module(self, module: Module) -> str:
        names, path = Names(module, self._needs), self._paths[module]
        data = [each for each in module.units if isinstance(each.declaration, surface.Data)]
        others = [
            it for it in module.units if it.declaration and not isinstance(it.declaration, surface.Data)
        ]
        for unit in data:  # one's types may hold a match on another
            self._declaration(module, unit, names, is_rehearsal=True)
        texts = {unit: self._declaration(module, unit, names) for unit in (*others, *data)}
        imported = {f"{self._support}/pure{EXTENSION}": names.support} if names.uses_support else {}
        for real, qualifier in names.qualifiers.needed_for(names.used).items():
            imported[self._paths[self._plain.sandbox.project.modules[real]]] = qualifier
        imports = "".join(f"import {import_path(path, it)} as {name}.\n" for it, name in imported.items())
        pieces, end = [], 0
        for unit in module.units:
            start = module.start_of(unit)
            gap = module.text[end:start] + imports * (not unit.index)
            end = start + (unit.declaration.end if unit.declaration else 0)
            pieces.append(gap + texts.get(unit, ""))
        self._ends[path] = list(accumulate(map(len, pieces)))
        return "".join([*pieces, module.text[end:]])

    def _declaration(self, module: Module, unit: Unit, names: Names, *, is_rehearsal: bool = False) -> str:
        budget, tree = Budget(self._limits.steps), unit.declaration
        refuse = partial(self._report, module, unit)
        names.move_to(unit.index - (not isinstance(tree, surface.Data)))
        try:
            if not isinstance(tree, surface.Data):
                return rewritten(unit, names, budget)
            type_ = unit.defines[tree.name.text].target
            assert isinstance(type_, Definition) and type_.datatype is not None
            if reason := too_many_constructors(type_.datatype):
                refuse(None, Code.LIMIT.value, _REFUSED + reason)
                return ""
            text = encoded(Analysis(Machine(budget), type_.datatype), names)
            text = text if is_rehearsal else format_declarations(text, self._limits.nesting).rstrip()
            return "\n".join([*comments(unit.piece.text, 0, tree.end), text])
        except UncompilableAt as refusal:
            refuse(refusal.node, UNCOMPILABLE, _REFUSED + refusal.reason)
        except Uncompilable as refusal:
            refuse(None, UNCOMPILABLE, f"{_REFUSED}{refusal}")
        except (OutOfSteps, RecursionError):
            refuse(None, Code.LIMIT.value, _TOO_LARGE)
        except ParseFailure as failure:
            refuse(None, failure.code, _REFUSED + failure.message)
        return ""

    def _support_texts(self) -> dict[str, str]:
        paper = paper_texts()
        own = [
            "-- Casts, and the programs of `μ`, named by the arities of the constructors.",
            "module pure.",
            "\n".join(f"import public {each}." for each in _CASTS),
            *map(recursor_definition, sorted(self._needs.shapes)),
        ]
        texts = {**{each: paper[each] for each in _CASTS}, "pure": format_declarations("\n\n".join(own))}
        return {posixpath.join(self._support, name + EXTENSION): text for name, text in texts.items()}

    def blame(self, path: str, error: Diagnostic) -> Uncopyable:
        """An error in a compiled text, at the declaration that it comes from."""
        path = path if path in self._plain.texts else next(iter(self._ends))
        module = self._plain.sandbox.module(path)
        ends = self._ends.get(path) or [module.document.end_of(each.index) for each in module.units]
        unit = module.units[min(bisect_right(ends, error.start), len(ends) - 1)]
        self._report(module, unit, None, error.code, error.message)
        return Uncopyable(self.errors)

    def _report(self, module: Module, unit: Unit, at: surface.Node | None, code: str, message: str) -> None:
        source = self._plain.sources[self._paths[module]]
        own = _source_of(source, module, unit)
        assert own.declaration is not None
        at = at if at and own.piece.text == unit.piece.text else heading(own.declaration)
        start = source.start_of(own)
        found = Diagnostic(start + at.start, start + at.end, code, message)
        self.errors[source] = sorted({*self.errors.get(source, ()), found})


def _source_of(source: Module, plain: Module, unit: Unit) -> Unit:
    """The declaration that this one was expanded from: by its name, or its place among those with none."""
    assert unit.declaration is not None
    for name, _ in declared_names(unit.declaration):
        if found := source.definer(name) or source.definer(name.partition("~")[0]):
            return found
    twins: Mapping[Unit, Unit] = dict(zip(_nameless(plain), _nameless(source), strict=False))
    return twins.get(unit) or source.units[0]


def _nameless(module: Module) -> list[Unit]:
    trees = {unit: unit.declaration for unit in module.units}
    return [unit for unit, it in trees.items() if isinstance(it, surface.Definition) and it.name.text == "_"]
