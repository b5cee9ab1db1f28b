"""What modules, their pages and the places in them are called."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import PurePath

from cedille import library
from cedille.analysis.cursor import trace_of
from cedille.judging.declarations import declared_names
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.resolution import agrees_with_path, segments
from cedille.project.sources import EXTENSION, MARKDOWN
from cedille.syntax import surface
from cedille.writing.file_names import is_reserved
from cedille.writing.html.markup import INDEX

_LONGEST = 100
_plain = re.compile(r"\w[\w-]*(?:/[\w-]+)*", re.ASCII)
_extension = re.compile(rf"(?<=[^/]){re.escape(EXTENSION)}(?:{re.escape(MARKDOWN)})?\Z")


def titles(project: Project, modules: Sequence[Module]) -> dict[Module, str]:
    """Each is the end of the module's path. Namesakes get as many more folders as tell them apart."""
    paths = {each: each.path if library.holds(each.path) else project.spelling(each.path) for each in modules}
    depths = {module: _depth(project, module, path) for module, path in paths.items()}
    while True:
        ends = {module: PurePath(path).parts[-depths[module] :] for module, path in paths.items()}
        counts = Counter(ends.values())
        alike = [module for module, end in ends.items() if counts[end] > 1 and len(end) == depths[module]]
        if not alike:
            return {module: _extension.sub("", "/".join(end)) for module, end in ends.items()}
        for module in alike:
            depths[module] += 1


def _depth(project: Project, module: Module, path: str) -> int:
    """How many names of `path` lie below the folder that was given, or else are in the module's header."""
    place = PurePath(path)
    if library.holds(path):
        return len(place.relative_to(library.FOLDER).parts)
    if folders := [each for each in project.settings.workspace_folders if PurePath(each) in place.parents]:
        return max(len(place.relative_to(each).parts) for each in folders)
    if agrees_with_path(module.header_path, path) and os.pardir not in segments(module.header_path):
        written = len(segments(module.header_path))
    else:
        written = 1
    folders = [each for each in project.settings.import_paths if PurePath(each) in place.parents]
    return max(written, min((len(place.relative_to(each).parts) for each in folders), default=1))


def page_names(titled: Mapping[Module, str]) -> dict[Module, str]:
    """`a/b` is `a.b.html`. A title that some disk would refuse or confuse is cut down, and gets a digest."""
    folded = Counter(title.lower() for title in titled.values())

    def stem(title: str) -> str:
        is_distinct = folded[title.lower()] == 1 or title == title.lower()
        dotted = title.replace("/", ".")
        is_free = f"{dotted.lower()}.html" != INDEX and not is_reserved(dotted)
        if is_distinct and is_free and len(title) <= _LONGEST and _plain.fullmatch(title):
            return dotted
        words = "-".join(re.findall("[A-Za-z0-9]+", title))[:_LONGEST] or "module"
        return f"{words}~{sha256(title.encode(errors='surrogatepass')).hexdigest()[:12]}"

    return {module: f"{stem(title)}.html" for module, title in titled.items()}


def anchors(module: Module) -> dict[int, str]:
    """By the offset of the name. A definition's is its name, a variable's `definition:variable`, and a
    repeated one ends in `:2`. So none moves when another declaration is edited, or is a line's number."""
    found: dict[int, str] = {}
    seen: Counter[str] = Counter()
    for unit in module.units:
        if (tree := unit.piece.tree) is None:
            continue
        start = module.start_of(unit)
        names = {site.start: (site, True) for _, site in declared_names(tree)}
        members = [
            it.name for it in surface.members(tree) if not isinstance(it, surface.Header | surface.Import)
        ]
        names |= {each.start: (each, True) for each in members}
        names = {each.start: (each, False) for each in trace_of(unit).binders.values()} | names
        owner = "module" if isinstance(tree, surface.Header) else "import"
        prefix = "variable:" * isinstance(tree, surface.Variables)  # a definition may have the same name
        for offset, (name, is_top_level) in sorted(names.items(), key=lambda each: each[0]):
            if unit.piece.text.startswith(name.text, offset):  # a repair makes names up
                anchor = prefix + name.text if is_top_level else f"{owner}:{name.text}"
                seen[anchor] += 1
                found[start + offset] = anchor if seen[anchor] == 1 else f"{anchor}:{seen[anchor]}"
                if name in members:
                    owner = found[start + offset]
    return found
