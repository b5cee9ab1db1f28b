"""The messages for an import that goes wrong."""

from __future__ import annotations

from cedille import library
from cedille.project.circles import describe_cycle
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.resolution import Found, respelled, segments
from cedille.project.unit import Unit


def wrong_case(name: str, found: Found) -> str:
    right = respelled(name, found)
    remedy = f"write `{right}`" if right != name else "give the file the extension `.ced`"
    return (
        f"the file is spelled `{'/'.join(found.stored)}`, so this import fails where letter case matters, "
        f"as on Linux; {remedy}"
    )


def why_it_fails(project: Project, module: Module, unit: Unit, name: str) -> str:
    """The import finds no module, is on a cycle, or brings names that clash."""
    links = project.graph[module]
    target = links.targets[unit]
    if target is None and segments(name)[0] == library.NAME:
        parts = ", ".join(
            dict.fromkeys(library.import_path(library.part_with(it)) for it in library.modules())
        )
        return f"cannot find the module `{name}`; the standard library has {parts}"
    if target is None:
        roots = project.resolver.roots(module.folders, module.header_path)
        places = dict.fromkeys(project.spelling(project.resolver.disk.real(root)) for root in roots)
        looked = "".join(f"\n  {place}" for place in places if not project.shares.foreign_end(place))
        return (
            f"cannot find the module `{name}`; add its folder with -I or the setting cedille.importPaths"
            f"\nlooked in:{looked}"
        )
    if unit in links.cyclic:
        return f"this import is on a cycle: {describe_cycle(project.graph, module, target)}"
    first, *others = module.clashes[unit]
    rest = f" and {len(others)} more, which are" if others else ", which is"
    return f"`{name}` brings `{first}`{rest} already in scope; import it with `as`"
