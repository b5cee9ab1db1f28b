"""The front page: the verdict on the whole, the modules, the names to search, and the imports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cedille.analysis.describing.comments import module_comment
from cedille.writing.html.catalogue import Listed, by_title
from cedille.writing.html.markup import NOT_PROVED, counted, cut, escaped, framed, paragraphs
from cedille.writing.html.module_page import offered
from cedille.writing.html.picture import picture

_LONGEST_COMMENT = 800


def index_page(listed: Sequence[Listed], playground: str | None) -> str:
    """`listed` has imports first."""
    ordered = sorted(listed, key=by_title)
    names = [name for each in ordered for name in _names(each)]
    failed = sum(each.failed for each in listed)
    warnings = sum(not fault.is_error for each in listed for fault in each.faults)
    modules = counted(len(listed), "module")
    verdict = f"Not proved: {failed:,} of {modules}" if failed else f"Checked: {modules}"
    if warnings:
        verdict += f", {counted(warnings, 'warning')}"
    state = "error" if failed else "warning" if warnings else "checked"
    rows = "\n".join(
        f"<div><dt>{each.link}{_badge(each)}</dt>"
        f"<dd>{paragraphs(cut(module_comment(each.module), _LONGEST_COMMENT))}</dd></div>"
        for each in ordered
    )
    body = f"""<main class="index">
<div class="heading"><h1>Modules</h1>
<div class="verdict {state}"><b>{verdict}</b></div></div>
<section class="results" hidden><p role="status"></p><ul></ul></section>
<section class="overview">
{_starts(ordered, playground)}<dl>
{rows}
</dl>
<h2>Imports</h2>
<p class="note">A module stands below what it imports. An import that follows from others is not drawn.</p>
<div class="picture">{picture(listed)}</div>
</section>
<template class="names">{"".join(names)}</template>
</main>"""
    return framed("Modules", body, failed=failed > 0)


def _starts(listed: Sequence[Listed], playground: str | None) -> str:
    """Links to what a newcomer wants first: the literate files and the playground."""
    links = []
    for each in listed:
        if literate := each.module.literate:
            from cedille.writing.html.literate_page import title_of  # loads a Markdown library

            links.append((each.page, title_of(literate) or each.title))
    if playground:
        links.append((playground, "Open the playground"))
    items = "".join(f'<li><a href="{escaped(to)}">{escaped(text)}</a></li>' for to, text in links)
    return items and f'<ul class="starts">{items}</ul>\n'


def _names(listed: Listed) -> Iterator[str]:
    caution = NOT_PROVED * listed.failed
    yield f'<li>{listed.link} <span class="note">module</span>{caution}</li>\n'
    for each in offered(listed.module):
        yield (
            f'<li><a href="{listed.page}{listed.fragment(each.name_span[0])}">{escaped(each.name)}</a> '
            f'<span class="note">{escaped(listed.title)}</span>{caution}'
            f"<code>{escaped(each.detail)}</code></li>\n"
        )


def _badge(listed: Listed) -> str:
    return "" if listed.state == "checked" else f'<span class="badge {listed.state}">{listed.verdict}</span>'
