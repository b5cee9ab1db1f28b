"""A module's text, coloured and linked, with each diagnostic under its line."""

from __future__ import annotations

import os
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from cedille.analysis.cursor import trace_of
from cedille.analysis.entities import Site, import_target, site_of
from cedille.analysis.highlighting.colouring import Colour, tokens_of
from cedille.analysis.lexical import comments, lexemes
from cedille.judging.declarations import declared_names
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens
from cedille.syntax.mark import find_mark
from cedille.writing.html.catalogue import Listed, kind_of
from cedille.writing.html.markup import escaped, prose
from cedille.writing.html.tips import Tips

# Class names are short, as there is one for nearly every word.
_CLASSES = {
    Colour.VARIABLE: "v",
    Colour.PARAMETER: "v",
    Colour.TERM: "f",
    Colour.TYPE: "t",
    Colour.TYPE_VARIABLE: "t",
    Colour.KIND: "t",
    Colour.CONSTRUCTOR: "n",
    Colour.MODULE: "m",
    Colour.SYMBOL: "",
}
_KEYWORD, _COMMENT, _ERASED = "k", "c", "e"
_KEYWORDS = {*tokens.KEYWORDS, "∀", "σ", "★"}
_MARKS = ("", "warning", "error", "hole")  # a later one covers an earlier


class _Run(NamedTuple):
    start: int
    end: int
    classes: str
    link: str = ""


class Listing:
    def __init__(self, project: Project, listed: Mapping[Module, Listed], module: Module) -> None:
        self._project, self._listed, self._module = project, listed, module
        self._here = listed[module]
        self._tips = Tips(project, module)
        self._marks = bytearray(len(module.text) + 1)
        for each in sorted(self._here.diagnostics, key=lambda each: _MARKS.index(kind_of(each))):
            length = max(each.end - each.start, 1)
            self._marks[each.start : each.start + length] = bytes([_MARKS.index(kind_of(each))]) * length

    def html(self, playground: str | None) -> str:
        lines, literate = self._lines(), self._module.literate
        if literate is None:
            listing = _code(lines.values())
        else:
            from cedille.writing.html.literate_page import with_prose  # loads a Markdown library

            # What is wrong with a file as a whole may lie past the last line of a block.
            blocks = [
                _code(lines.get(it, "") for it in (*each.lines, each.lines.stop)) for each in literate.blocks
            ]
            listing = with_prose(literate, blocks, playground, self._page_at)
        return f"{listing}\n{self._tips.html()}"

    def _page_at(self, relative: str) -> str | None:
        path = os.path.normpath(os.path.join(os.path.dirname(self._module.path), relative))
        return next((each.page for module, each in self._listed.items() if module.path == path), None)

    def _lines(self) -> dict[int, str]:
        """By their numbers in the file, each with its messages."""
        lines, literate, shown = self._here.lines, self._module.literate, defaultdict[int, str](str)
        own = {number for each in literate.blocks for number in each.lines} if literate else None
        faulty = {lines.position(each.start)[0] for each in self._here.diagnostics}
        for index, runs in enumerate(self._by_line()):
            number = lines.position(lines.starts[index])[0]
            if (runs or number in faulty or index + 1 < len(lines.starts)) and (own is None or number in own):
                shown[number] = f'<div class="l" id="{number + 1}">{self._line(index, runs)}\n</div>'
        for each in self._here.diagnostics:
            label = "hole" if kind_of(each) == "hole" else f"{each.severity}[{each.code}]"
            shown[lines.position(each.start)[0]] += (
                f'<div class="message {kind_of(each)}"><b>{label}</b> {prose(each.message)}</div>'
            )
        return shown

    def _by_line(self) -> list[list[_Run]]:
        """The runs of each line, without the space between them."""
        starts = self._here.lines.starts
        mark = find_mark(self._module.text)
        runs = [
            _Run(*span, _KEYWORD if mark and span == mark.span() else _COMMENT)
            for span in comments(self._module.text)
        ]
        runs += [run for unit in self._module.units for run in self._words(unit)]
        found: list[list[_Run]] = [[] for _ in starts]
        done = 0
        for run in sorted(runs):
            if run.start >= done:
                done = run.end
                for number in range(bisect_right(starts, run.start) - 1, bisect_right(starts, run.end - 1)):
                    found[number].append(run)
        return found

    def _line(self, number: int, runs: list[_Run]) -> str:
        text, done = self._module.text, self._here.lines.starts[number]
        last = done + len(self._here.lines.line(number))
        pieces: list[tuple[str, str, str]] = []
        for run in runs:
            start, end = max(run.start, done), min(run.end, last)
            classes = f"{run.classes} {_MARKS[self._marks[start]]}".strip()
            if start > done:
                goes_on = pieces and pieces[-1][:2] == (classes, "") and not run.link
                is_marked = pieces and self._marks[start]
                between = _MARKS[self._marks[done]] if is_marked else ""
                pieces.append((classes if goes_on else between, "", text[done:start]))
            pieces.append((classes, run.link, text[start:end]))
            done = end
        pieces.append(("", "", text[done:last]))
        return "".join(
            _element(classes, link, "".join(each[2] for each in group))
            for (classes, link), group in groupby(pieces, key=lambda each: each[:2])
        )

    def _words(self, unit: Unit) -> Iterator[_Run]:
        base, text, links = self._module.start_of(unit), unit.piece.text, self._links(unit)
        covered: set[int] = set()
        for token in tokens_of(unit):
            covered.update(range(token.start, token.end))
            link = links.get(token.end, "")
            colour = _KEYWORD if text[token.start : token.end] in _KEYWORDS and not link else ""
            classes = f"{colour or _CLASSES[token.colour]} {_ERASED * token.erased}".strip()
            yield _Run(base + token.start, base + token.end, classes, link)
        opens_with_a_keyword = isinstance(unit.piece.tree, surface.Variables | surface.Infix)
        for word in lexemes(text):
            if word.start not in covered:
                is_keyword = word.text in _KEYWORDS or (opens_with_a_keyword and word.start == 0)
                yield _Run(base + word.start, base + word.end, _KEYWORD * is_keyword)

    def _links(self, unit: Unit) -> dict[int, str]:
        """The attributes of each name, by where it ends: a qualifier is a token of its own."""
        module, tree, trace = self._module, unit.piece.tree, trace_of(unit)
        if tree is None:
            return {}
        declaring = [*trace.binders.values(), *(site for _, site in declared_names(tree))]
        if not isinstance(tree, surface.Header | surface.Import):
            declaring.append(tree.name)
        sites = {name: site_of(self._project, module, unit, name) for name in trace.references}
        sites |= {name: Site(module, unit, name) for name in declaring}
        links = {
            name.end: self._link(unit, name, site)
            for name, site in sorted(sites.items(), key=lambda each: each[0].start)
            if site and unit.piece.text.startswith(name.text, name.start)
        }
        if isinstance(tree, surface.Import) and (target := import_target(self._project, module, unit)):
            link = (
                f' href="{self._listed[target].page}" data-t="{self._tips.of_module(self._listed[target])}"'
            )
            links |= {name.end: link for name in (tree.path, tree.qualifier) if name}
        return links

    def _link(self, unit: Unit, name: surface.Name, site: Site) -> str:
        home = self._listed[site.module]
        anchor = self._here.anchors.get(self._module.start_of(unit) + name.start)
        tip = self._tips.of_name(unit, name, site, home)
        return (
            (f' id="{escaped(anchor)}"' if anchor else "")
            + f' href="{"" if home is self._here else home.page}{home.fragment(site.span[0])}"'
            + ("" if tip is None else f' data-t="{tip}"')
        )


def _code(lines: Iterable[str]) -> str:
    return f'<div class="code" translate="no">{"".join(lines)}</div>'


def _element(classes: str, link: str, text: str) -> str:
    if link:
        return f'<a class="{classes}"{link}>{escaped(text)}</a>'
    return f'<span class="{classes}">{escaped(text)}</span>' if classes and text else escaped(text)
