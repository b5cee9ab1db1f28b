"""What every page may need to know of a module: its address, its neighbours and its verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import quote

from cedille.analysis.entities import import_target
from cedille.check.problems import Code
from cedille.project.diagnostics import Diagnostic
from cedille.project.lines import Lines
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.writing.html.addresses import anchors, page_names, titles
from cedille.writing.html.markup import counted, escaped


@dataclass(eq=False)
class Listed:
    """`faults` are the module's own diagnostics; `diagnostics` also has those that say an import has some."""

    module: Module
    title: str
    page: str
    lines: Lines
    anchors: dict[int, str]
    diagnostics: list[Diagnostic]
    faults: list[Diagnostic]
    failed: bool
    imports: list[Listed] = field(default_factory=list)
    importers: list[Listed] = field(default_factory=list)

    def fragment(self, offset: int) -> str:
        """Leads to the name that is declared there, or else to the line."""
        anchor = self.anchors.get(offset) or str(self.lines.position(offset)[0] + 1)
        return f"#{quote(anchor, safe=':!')}"

    @property
    def link(self) -> str:
        return f'<a href="{self.page}">{escaped(self.title)}</a>'

    @property
    def state(self) -> str:
        return "error" if self.failed else "warning" if self.faults else "checked"

    @property
    def verdict(self) -> str:
        kinds = [kind_of(each) for each in self.faults]
        parts = [counted(kinds.count(kind), kind) for kind in ("error", "hole", "warning") if kind in kinds]
        if any(each.failed and each is not self for each in self.imports):
            parts.append("rests on an import that is not proved")
        return ("Not proved" if self.failed else "Checked") + (f": {', '.join(parts)}" if parts else "")


def kind_of(diagnostic: Diagnostic) -> str:
    return "hole" if diagnostic.code == Code.HOLE else diagnostic.severity


def catalogue(project: Project, reported: Mapping[Module, list[Diagnostic]]) -> dict[Module, Listed]:
    """In the order of `reported`, which holds all that its modules import."""
    titled = titles(project, list(reported))
    pages, listed = page_names(titled), {}
    for module, found in reported.items():
        shown = [*_options_errors(project, module), *map(_without_folders, found)]
        listed[module] = Listed(
            module,
            titled[module],
            pages[module],
            module.lines(),
            anchors(module),
            shown,
            [each for each in shown if not _is_inherited(project, module, each)],
            module in project.failed or any(each.is_error for each in shown),
        )
    for each in sorted(listed.values(), key=by_title):
        targets = (import_target(project, each.module, unit) for unit in each.module.imports)
        each.imports = [listed[target] for target in dict.fromkeys(targets) if target]
        for target in each.imports:
            target.importers.append(each)
    for each in listed.values():  # imports come first, and `project.failed` knows nothing of options
        each.failed |= any(target.failed for target in each.imports)
    return listed


def by_title(listed: Listed) -> tuple[list[str], str]:
    return listed.title.casefold().split("/"), listed.title


def _options_errors(project: Project, module: Module) -> list[Diagnostic]:
    return [
        Diagnostic(0, 0, Code.OPTIONS.value, f"in .cedille/options: {options.error[2]}")
        for options in project.broken_options([module]).values()
        if options.error
    ]


def _without_folders(diagnostic: Diagnostic) -> Diagnostic:
    """Where a missing import was looked for is the author's business."""
    return diagnostic._replace(message=diagnostic.message.partition("\nlooked in:")[0])


def _is_inherited(project: Project, module: Module, diagnostic: Diagnostic) -> bool:
    unit = module.unit_at(diagnostic.start) if diagnostic.code == Code.IMPORT else None
    if unit is None or unit in module.clashes or unit in project.graph[module].cyclic:
        return False
    return import_target(project, module, unit) in project.failed
