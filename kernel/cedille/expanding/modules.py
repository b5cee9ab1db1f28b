"""A module as plain Cedille, with no mark."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cedille.analysis.cursor import Span
from cedille.editing.copying import Folder, ImportPath, Named, Uncopyable, copies
from cedille.editing.edits import Edit, edited, end_of_line
from cedille.expanding.declarations import Unexpandable, expansion
from cedille.expanding.imports import Qualifiers
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.settings import Limits
from cedille.project.unit import Unit
from cedille.syntax.mark import find_mark

_rest_of_line = re.compile(r"[ \t]*(?:\r?\n)?")
_space = re.compile(r"\s*\n|[ \t]*")


def plain_folder(project: Project, named: Named, *, to_compile: bool = False) -> Folder:
    """The project has been traced, and has no error. Raises `Uncopyable`.

    One that is `to_compile` is traced too, and keeps all its motives and guides.
    """
    return copies(
        project,
        named,
        partial(expanded, limits=project.settings.limits, prunes=not to_compile),
        tracing=to_compile,
    )


def expanded(module: Module, import_path: ImportPath, limits: Limits, *, prunes: bool = True) -> str:
    """The module has been traced, and has no error. Raises `Uncopyable`."""
    qualifiers, imported = Qualifiers(module), set[str]()
    edits, gone, errors = [], [], []
    for unit in module.units:
        if unit.declaration is None or not unit.checked.is_extended:
            continue
        try:
            plain = expansion(module, unit, qualifiers, limits, lambda: None, prunes=prunes)
        except Unexpandable as refusal:
            errors.append(refusal.diagnostic)
            continue
        new = {path: name for path, name in plain.imports.items() if path not in imported}
        imported |= new.keys()
        edits += [
            _import(module, unit, f"import {import_path(path)} as {name}.") for path, name in new.items()
        ]
        start = module.start_of(unit)
        end = start + unit.declaration.end
        if plain.text:
            edits.append(Edit(start, end, plain.text))
        else:
            gone.append((start, end))
    if errors:
        raise Uncopyable({module: errors})
    return _unmarked(edited(module.text, [*edits, *_removals(module.text, gone)]))


def _import(module: Module, user: Unit, line: str) -> Edit:
    """Below the header, unless it is needed sooner."""
    header, start = module.header, module.start_of(user)
    if header is None or header.declaration is None or user.index <= header.index:
        return Edit(start, start, f"{line}\n")
    end = module.start_of(header) + header.declaration.end
    end = end_of_line(module.text, end) or end
    return Edit(end, end, f"\n{line}" + " " * (not module.text[end].isspace()))


def _removals(text: str, spans: list[Span]) -> Iterator[Edit]:
    """With their lines, if they have those to themselves, and then leaving no two blank lines together."""
    merged: list[Span] = []
    for start, end in spans:
        if merged and not text[merged[-1][1] : start].strip():
            start = merged.pop()[0]
        merged.append((start, end))
    for start, end in merged:
        line = text.rfind("\n", 0, start) + 1
        is_below_a_blank = not text[text.rfind("\n", 0, line - 1) + 1 : line].strip()
        rest = (_space if is_below_a_blank else _rest_of_line).match(text, end)
        assert rest is not None
        if text[line:start].strip():
            yield Edit(start, end, "")
        else:
            yield Edit(line if rest[0].endswith("\n") else start, rest.end(), "")


def _unmarked(text: str) -> str:
    while mark := find_mark(text):
        before, rest = text[: mark.start()], _rest_of_line.match(text, mark.end())
        is_first = not before.rpartition("\n")[2].strip()
        text = before + text[rest.end() if rest and is_first else mark.end() :]
    return text
