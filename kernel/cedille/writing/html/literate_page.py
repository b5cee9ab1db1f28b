"""The Markdown of a literate module as HTML, around the listings of its blocks."""

from __future__ import annotations

import re
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from cedille.project.literate import Literate, commonmark, is_cedille
from cedille.writing.html.markup import escaped

_local_text = re.compile(r"(?!/)([^:?#]*\.(?:md|ced))(#.*)?", re.IGNORECASE)


def title_of(literate: Literate) -> str:
    """Its first heading, if it has one."""
    tokens = commonmark().parse(literate.markdown.text.removeprefix("\ufeff"))
    return next((text for _, text in _headings(tokens)), "")


def with_prose(
    literate: Literate, listings: Sequence[str], playground: str | None, page_at: Callable[[str], str | None]
) -> str:
    """Raw HTML is shown as text. A section with code links to the `playground`, with all the code so far."""
    parser = commonmark()
    parser.core.ruler.after("block", "tables", _find_tables)
    tokens = parser.parse(literate.markdown.text.removeprefix("\ufeff"))
    blocks = [at for at, each in enumerate(tokens) if is_cedille(each)]
    for count, (at, following) in enumerate(zip(blocks, [*blocks[1:], None], strict=False), 1):
        html = listings[count - 1]
        if playground and (
            following is None or any(it.type == "heading_open" for it in tokens[at:following])
        ):
            code = "\n".join(each.code for each in literate.blocks[:count])
            html += (
                f'<p class="try"><a href="{escaped(playground)}{_link(code)}">Open in the playground</a></p>'
            )
        tokens[at] = Token("html_block", "", 0, content=html, meta={"is_ours": True})
    _mend_links(tokens, page_at)
    for each in _all(tokens):
        if each.type == "html_inline":
            each.type = "text"
        elif each.type == "html_block" and not each.meta:
            each.content = f"<pre>{escaped(each.content)}</pre>"
    return f"<article>{parser.renderer.render(tokens, parser.options, {})}</article>"


def _find_tables(state: StateCore) -> None:
    """Only inside paragraphs: in the whole text, a table could take a fence for its first row."""
    parser, tokens = MarkdownIt("zero").enable("table"), state.tokens
    for at in reversed(range(len(tokens))):
        if tokens[at].type == "paragraph_open":
            found: list[Token] = []
            parser.block.parse(tokens[at + 1].content, parser, {}, found)
            if any(each.type == "table_open" for each in found):
                tokens[at : at + 3] = found
    for each in tokens:
        if style := each.attrs.pop("style", None):  # which the page's policy forbids
            each.attrs["class"] = str(style).removeprefix("text-align:")


def _headings(tokens: Sequence[Token]) -> Iterator[tuple[Token, str]]:
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open":
            yield opening, "".join(each.content for each in inline.children or ())


def _mend_links(tokens: Sequence[Token], page_at: Callable[[str], str | None]) -> None:
    """A link to a module leads to its page, and one to a text that the site lacks is no link."""
    sections = set[str]()
    for heading, text in _headings(tokens):
        name = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
        if name not in sections:
            heading.attrs["id"] = f"section:{name}:"  # no definition or variable has such an address
            sections.add(name)
    for link in (each for each in _all(tokens) if each.type == "link_open"):
        target = unquote(str(link.attrs["href"]))
        if target.startswith("#") and target[1:] in sections:
            link.attrs["href"] = f"#section:{target[1:]}:"
        elif local := _local_text.fullmatch(target):
            page = page_at(local[1])
            link.attrs = {"href": page} if page else {}


def _all(tokens: Sequence[Token]) -> Iterator[Token]:
    for each in tokens:
        yield each
        yield from _all(each.children or ())


def _link(code: str) -> str:
    """As `docs/playground.md` has the format."""
    return "#v1=" + urlsafe_b64encode(zlib.compress(code.encode(errors="replace"))).decode().rstrip("=")
