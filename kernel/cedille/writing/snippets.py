"""Outlines of declarations and terms, in the formatter's layout and with the fields of LSP's snippets."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.project.diagnostics import header_for
from cedille.project.module import Module
from cedille.syntax import tokens
from cedille.writing.indentation import indent_of, line_start, open_levels

_CASES = " {\n| ${3:pattern} ➔ ${0:●}\n}"
_BEFORE_A_TERM = ("=", ".", "➔", "-", "(", "[", ",", "⟨")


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
_EXTENDED_DECLARATIONS = (
    Snippet("variable", "names that types may use unbound", "variable ${1:A}: ${2:★}.$0"),
    *(
        Snippet(keyword, f"an operator that groups to {side}", keyword + " ${1:6} ${2:+} = ${3:name}.$0")
        for keyword, side in (("infixl", "the left"), ("infixr", "the right"), ("infix", "neither side"))
    ),
    Snippet(
        "record",
        "a datatype with fields",
        "data ${1:Name}$2: ★ = ${3:make} (${4:first}: ${5:Type}) (${6:second}: ${7:Type}).$0",
    ),
    Snippet(
        "mutual",
        "functions that call each other",
        "${1:f} : ${2:Type}\n  | ${3:pattern} ➔ ${4:●}\n& ${5:g} : ${6:Type}\n  | ${7:pattern} ➔ ${0:●}.",
    ),
    Snippet(
        "mutual-data",
        "datatypes that contain each other",
        "data ${1:A}: ★ =\n  | ${2:first}: ${3:$1}\n& ${4:B}: ★ =\n  | ${5:second}: ${6:$4}.$0",
    ),
)
_EXTENDED_TERMS = (
    Snippet("chain", "a chain of equations", "{ ${1:a}\n  ≃⟨ ${2:●} ⟩ ${3:b}\n  ≃⟨ ${4:●} ⟩ ${5:c} }$0"),
    Snippet("local", "a local function", "[${1:go} : ${2:Type}\n  | ${3:pattern} ➔ ${4:●}] -\n${0:●}"),
)
_ALL = (Snippet("module", "", ""), *_DECLARATIONS, *_MATCHES, *_EXTENDED_DECLARATIONS, *_EXTENDED_TERMS)


def snippets_at(module: Module, span: tuple[int, int]) -> list[Snippet]:
    """Those that can replace `span`, and whose keyword starts with its text."""
    text, (start, end) = module.text, span
    typed = text[start:end]
    if text.endswith((".", "/"), 0, start) or not any(each.keyword.startswith(typed) for each in _ALL):
        return []
    opened, extended = open_levels(module.document, start), module.document.extended
    if opened.levels and not (line_start(text, start) == start and opened.last == "."):
        fits = opened.in_body and opened.first != "data" and opened.last in _BEFORE_A_TERM
        terms = _MATCHES + _EXTENDED_TERMS * extended
        found = [_on_its_line(each, text, start, opened.column("μ")) for each in terms if fits]
    else:
        is_first = tokens.skip_trivia(text[:start] + "x", 0) == start
        declarations = [*_DECLARATIONS, *_EXTENDED_DECLARATIONS * extended]
        found = [_header(module)] if is_first and not module.header_path else declarations
    return [each for each in found if each.keyword.startswith(typed) and (typed or each.keyword.isascii())]


def _header(module: Module) -> Snippet:
    header = header_for(module)
    return Snippet(header, "the header", f"{header}\n\n$0")


def _on_its_line(snippet: Snippet, text: str, offset: int, column: int) -> Snippet:
    """A term starts a line, unless it follows the `=` or a bracket."""
    before = text[line_start(text, offset) : offset].strip()
    if not before:
        return snippet
    body = snippet.body if before == "=" or before[-1] in "([⟨" else f"\n{snippet.body}"
    return Snippet(
        snippet.keyword, snippet.detail, body.replace("\n", "\n" + " " * (column - indent_of(text, offset)))
    )
