"""The Markdown of a literate module as HTML, around the listings of its blocks."""

from __future__ import annotations

import zlib
from base64 import urlsafe_b64encode
from collections.abc import Iterator, Sequence

from markdown_it.token import Token

from cedille.project.literate import Literate, commonmark, is_cedille
from cedille.writing.html.markup import escaped


def with_prose(literate: Literate, listings: Sequence[str], playground: str | None) -> str:
    """Raw HTML is shown as text. A section with code links to the `playground`, with all the code so far."""
    parser = commonmark()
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
    for each in _all(tokens):
        if each.type == "html_inline":
            each.type = "text"
        elif each.type == "html_block" and not each.meta:
            each.content = f"<pre>{escaped(each.content)}</pre>"
    return f"<article>{parser.renderer.render(tokens, parser.options, {})}</article>"


def _all(tokens: Sequence[Token]) -> Iterator[Token]:
    for each in tokens:
        yield each
        yield from _all(each.children or ())


def _link(code: str) -> str:
    """As `docs/playground.md` has the format."""
    return "#v1=" + urlsafe_b64encode(zlib.compress(code.encode(errors="replace"))).decode().rstrip("=")
