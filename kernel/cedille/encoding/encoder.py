"""From datatypes to the checked texts of all the modules that their encodings need."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import count
from pathlib import PurePath

from cedille.check.aliases import below_parameters
from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.machine import Machine
from cedille.core.terms import Datatype, Definition, Sort
from cedille.editing.trying import Sandbox
from cedille.encoding.binders import header
from cedille.encoding.encodability import Encodability, Obstacle, Unencodable
from cedille.encoding.lepigre_raffalli import lepigre_raffalli
from cedille.encoding.occurrences import Analysis
from cedille.encoding.parigot import parigot
from cedille.encoding.public import publish
from cedille.encoding.scott import scott
from cedille.encoding.sheet import Sheet
from cedille.encoding.stages import SUPPORT, Stages
from cedille.library import paper_texts
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.sources import EXTENSION, without_extension
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure
from cedille.writing.file_names import is_reserved
from cedille.writing.formatting import format_declarations

SCOTT, PARIGOT = "scott", "parigot"
_defined = re.compile(r"^([A-Za-z]\w*)\s+◂", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Encoded:
    """A datatype's module, and what it defines besides the type and its constructors."""

    path: str
    encoding: str
    principles: list[str]


@dataclass(frozen=True, slots=True)
class Encoding:
    """Paths are relative, with `/`. The datatypes that were asked for come first, in their order."""

    datatypes: list[Encoded]
    texts: dict[str, str]


def datatypes_of(module: Module) -> list[Datatype]:
    """Those that both kernels have accepted."""
    found = []
    for unit in module.units:
        members = surface.members(unit.declaration) if unit.declaration and not unit.checked.problems else ()
        if members and isinstance(members[0], surface.Data):
            targets = [each.target for each in unit.defines.values() if isinstance(each.target, Definition)]
            found += [each.datatype for each in targets if each.datatype and each.verified is not None][:1]
    return found


def encode(project: Project, datatypes: list[Datatype], encoding: str, poll: Poll = lambda: None) -> Encoding:
    """`project` is traced, and has checked the datatypes. Raises `Unencodable`."""
    return _Encoder(project, datatypes, encoding, poll).run()


class _Encoder:
    def __init__(self, project: Project, asked: list[Datatype], encoding: str, poll: Poll) -> None:
        self._limits = project.settings.limits
        self._encodability = Encodability(project.modules)
        self._asked = asked
        self._encoding = encoding
        self._poll = poll
        self._support = paper_texts()
        self._support_names = [name for text in self._support.values() for name in _defined.findall(text)]
        self._homes: dict[Definition, Sheet] = {}
        self._stages: dict[Datatype, Stages] = {}
        self._encoded: dict[Datatype, Encoded] = {}
        # By path, each sheet after those that it imports, with the name of the source that it is for.
        self._sheets: dict[str, tuple[Sheet, Definition]] = {}
        self._paths = {each.type.name.casefold() for each in asked}
        self._obstacles: dict[Obstacle, None] = {}
        self._refused: dict[Definition, Unencodable] = {}

    def run(self) -> Encoding:
        for datatype in self._asked:
            try:
                self._home(datatype.type)
            except Unencodable as refusal:
                self._obstacles |= dict.fromkeys(refusal.obstacles)
            except (OutOfSteps, RecursionError):
                message = "gave up encoding this; raise the limit with --max-steps or --max-nesting"
                self._obstacles[self._encodability.obstacle(datatype.type, None, message, Code.LIMIT)] = None
        if self._obstacles:
            raise Unencodable(list(self._obstacles))
        texts = {f"{SUPPORT}/{module}{EXTENSION}": text for module, text in self._support.items()}
        for path, (sheet, _) in self._sheets.items():
            self._poll()
            try:
                texts[path] = format_declarations(sheet.text(), self._limits.nesting)
            except ParseFailure as failure:
                raise self._failure(path, failure.code, failure.message) from None
        if failed := Sandbox(texts, self._limits).first_error(self._sheets, self._poll):
            path, error = failed
            path = path if path in self._sheets else next(iter(self._sheets))  # the support ran out of steps
            raise self._failure(path, error.code, error.message)
        return Encoding(
            [self._encoded[each] for each in dict.fromkeys([*self._asked, *self._encoded])], texts
        )

    def _home(self, definition: Definition) -> Sheet:
        definition = definition.datatype.type if definition.datatype else definition
        if definition in self._refused:
            raise self._refused[definition]
        if definition not in self._homes:
            try:
                datatype = definition.datatype
                sheet = self._datatype(datatype) if datatype else self._definition(definition)
            except Unencodable as refusal:
                self._refused[definition] = refusal
                raise
            self._homes[definition] = sheet
            self._sheets[sheet.path + EXTENSION] = sheet, definition
        return self._homes[definition]

    def _stages_of(self, datatype: Datatype) -> Stages:
        self._home(datatype.type)
        return self._stages[datatype]

    def _new_path(self, wanted: str) -> str:
        """Unlike the others on any disk, even one that ignores case, and with no name of a device."""
        *folders, name = wanted.split("/")
        wanted = "/".join([*(f"{each}-2" if is_reserved(each) else each for each in folders), name])
        variants = (
            wanted if number == 1 else f"{wanted}-{number}" for number in count(1 + is_reserved(name))
        )
        path = next(each for each in variants if each.casefold() not in self._paths)
        self._paths.add(path.casefold())
        return path

    def _datatype(self, datatype: Datatype) -> Sheet:
        """One that is only needed is encoded as Scott's if it cannot be as Parigot's."""
        self._encodability.require_alone(datatype)
        analysis = Analysis(Machine(Budget(self._limits.steps, self._poll)), datatype)
        name, is_asked = datatype.type.name, datatype in self._asked
        obstacles = list(self._encodability.obstacles_to_any(analysis))
        unfit = list(self._encodability.obstacles_to_parigot(analysis)) if self._encoding == PARIGOT else []
        if obstacles or (unfit and is_asked):
            raise Unencodable(sorted(obstacles or unfit, key=lambda each: each.diagnostic.start))
        encoding = SCOTT if unfit else self._encoding
        sheet = Sheet(name if is_asked and not is_reserved(name) else self._new_path(name), self._home)
        stages = Stages(analysis, f"stages/{sheet.path}", self._home, self._stages_of, self._support_names)
        induction: str | None
        if encoding == PARIGOT:
            by_cases, induction = parigot(stages)
        else:
            by_cases = scott(stages)
            induction = lepigre_raffalli(stages) if analysis.has_induction else None
        publish(sheet, stages, by_cases, induction)
        title = f"{encoding.capitalize()} encoding of `{name}`"
        stages.sheet.opening = f"-- The stages of the {title}. Section numbers are the paper's."
        sheet.opening = f"-- The {title}. It is derived in `{stages.sheet.path}`."
        self._stages[datatype] = stages
        self._sheets[stages.sheet.path + EXTENSION] = stages.sheet, datatype.type
        principles = sheet.exported[1 + len(datatype.signatures) :]
        self._encoded[datatype] = Encoded(sheet.path + EXTENSION, encoding, principles)
        return sheet

    def _definition(self, definition: Definition) -> Sheet:
        """A module to each, since it may stand between two datatypes, and a later run may need others."""
        name = without_extension(PurePath(definition.module).name)
        stem = re.sub(r"^[^A-Za-z]*|[^A-Za-z0-9_-]", "", name) or "source"
        name = definition.name.removeprefix(surface.KIND_MARK)
        sheet = Sheet(self._new_path(f"definitions/{stem}/{definition.sort.value}-{name}"), self._home)
        sheet.exported = [sheet.take(definition.name)]
        scope = header(sheet, definition.parameters).inside
        stated = ""
        if definition.sort is not Sort.KIND:
            stated = f" ◂ {scope.show(below_parameters(definition, definition.classifier))}"
        sheet.add(
            f"-- `{definition.name}` as the source defines it, over the encoded datatypes.\n"
            f"{'opaque ' * definition.opaque}{definition.name}{stated}"
            f" = {scope.show(self._encodability.body(definition))}."
        )
        return sheet

    def _failure(self, path: str, code: str, message: str) -> Unencodable:
        origin = self._sheets[path][1]
        analysis = self._stages[origin.datatype].analysis if origin.datatype else None
        return self._encodability.failure(origin, analysis, path, code, message)
