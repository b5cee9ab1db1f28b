"""All the files of a site."""

from __future__ import annotations

from collections.abc import Mapping
from importlib.resources import files

from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.writing.html.catalogue import catalogue
from cedille.writing.html.index_page import index_page
from cedille.writing.html.markup import INDEX, SCRIPT, STYLE
from cedille.writing.html.module_page import module_page


def site_files(
    project: Project, reported: Mapping[Module, list[Diagnostic]], playground: str | None = None
) -> dict[str, str]:
    """By name. `reported` has every module as a traced check gave them, imports first."""
    listed = catalogue(project, reported)
    return {
        **{name: files(__package__).joinpath(name).read_text(encoding="utf-8") for name in (STYLE, SCRIPT)},
        **{each.page: module_page(project, listed, module, playground) for module, each in listed.items()},
        INDEX: index_page(list(listed.values()), playground),
    }
