"""Outlines of declarations and matches, in the formatter's layout and with the fields of LSP's snippets."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.project.diagnostics import header_for
from cedille.project.module import Module
from cedille.syntax import tokens
from cedille.writing.indentation import indent_of, line_start, open_levels

_CASES = " {\n| ${3:pattern} ➔ ${0:●}\n}"
_BEFORE_A_TERM = ("=", ".", "➔", "-", "(", "[", ",")


@dataclass(frozen=True, slots=True)
class Snippet:
    """The editor adds the first line's indentation to the other lines of `body`."""

    keyword: str
    detail: str
    body: str


_DECLARATIONS = (
    Snippet(
        "data", "a datatype", "data ${1:Name}$2: ★ =\n  | ${3:first}: ${4:$1}\n  | ${5:second}: ${6:$1}.$0"
    ),
    Snippet("def", "a definition", "${1:name} ◂ ${2:Type}\n  = ${0:●}."),
)
_RECURSION, _ANALYSIS = "μ ${1:ih}. ${2:subject}" + _CASES, "σ ${1:subject}" + _CASES
_MATCHES = (
    *(Snippet(keyword, "μ, recursion", _RECURSION) for keyword in ("mu", "μ")),
    *(Snippet(keyword, "σ, case analysis", _ANALYSIS) for keyword in ("sigma", "σ")),
)
_ALL = (Snippet("module", "", ""), *_DECLARATIONS, *_MATCHES)


def snippets_at(module: Module, span: tuple[int, int]) -> list[Snippet]:
    """Those that can replace `span`, and whose keyword starts with its text."""
    text, (start, end) = module.text, span
    typed = text[start:end]
    if text.endswith((".", "/"), 0, start) or not any(each.keyword.startswith(typed) for each in _ALL):
        return []
    opened = open_levels(module.document, start)
    if opened.levels and not (line_start(text, start) == start and opened.last == "."):
        fits = opened.in_body and opened.first != "data" and opened.last in _BEFORE_A_TERM
        found = [_on_its_line(each, text, start, opened.column("μ")) for each in _MATCHES if fits]
    else:
        is_first = tokens.skip_trivia(text[:start] + "x", 0) == start
        found = [_header(module)] if is_first and not module.header_path else list(_DECLARATIONS)
    return [each for each in found if each.keyword.startswith(typed) and (typed or each.keyword.isascii())]


def _header(module: Module) -> Snippet:
    header = header_for(module)
    return Snippet(header, "the header", f"{header}\n\n$0")


def _on_its_line(snippet: Snippet, text: str, offset: int, column: int) -> Snippet:
    """A match starts a line, unless it follows the `=` or a bracket."""
    before = text[line_start(text, offset) : offset].strip()
    if not before:
        return snippet
    body = snippet.body if before == "=" or before[-1] in "([" else f"\n{snippet.body}"
    return Snippet(
        snippet.keyword, snippet.detail, body.replace("\n", "\n" + " " * (column - indent_of(text, offset)))
    )
