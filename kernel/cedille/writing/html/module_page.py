"""A module's page: its verdict, its contents and its text."""

from __future__ import annotations

from collections.abc import Mapping

from cedille.analysis.navigation.outline import Category, Declared, public
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.writing.html.catalogue import Listed, kind_of
from cedille.writing.html.listing import Listing
from cedille.writing.html.markup import cut, escaped, framed, prose

_MOST_FAULTS = 10


def module_page(
    project: Project, listed: Mapping[Module, Listed], module: Module, playground: str | None
) -> str:
    here = listed[module]
    contents = [
        f'<a href="{here.fragment(each.name_span[0])}">{escaped(each.name)}</a>' for each in offered(module)
    ]
    sections = {
        "Definitions": contents,
        "Imports": [each.link for each in here.imports],
        "Imported by": [each.link for each in here.importers],
    }
    menu = "\n".join(
        f"<details open><summary>{heading}</summary>{_bullets(items)}</details>"
        for heading, items in sections.items()
        if items
    )
    body = f"""<main class="module">
<div class="heading"><h1>{escaped(here.title)}</h1>
<div class="verdict {here.state}"><b>{here.verdict}</b>{_bullets(_reasons(here))}</div></div>
<nav aria-label="This module">{menu}</nav>
{Listing(project, listed, module).html(playground)}
</main>"""
    return framed(here.title, body, failed=here.failed)


def offered(module: Module) -> list[Declared]:
    """What other modules can use."""
    return [each for each in public(module) if each.category is not Category.MODULE]


def _reasons(here: Listed) -> list[str]:
    reasons = []
    for each in here.faults[:_MOST_FAULTS]:
        line, summary = here.lines.position(each.start)[0] + 1, cut(each.message.partition("\n")[0], 200)
        reasons.append(f'<a href="#{line}">{kind_of(each).capitalize()} on line {line}</a>: {prose(summary)}')
    if len(here.faults) > _MOST_FAULTS:
        reasons.append(f"and {len(here.faults) - _MOST_FAULTS:,} more, marked below")
    return reasons + [
        f"{each.link} is not proved" for each in here.imports if each.failed and each is not here
    ]


def _bullets(items: list[str]) -> str:
    return f"<ul>{''.join(f'<li>{each}</li>' for each in items)}</ul>" if items else ""
