"""Text as HTML, and the frame that all pages share."""

from __future__ import annotations

import html
import re

INDEX, STYLE, SCRIPT = "index.html", "cedille.css", "cedille.js"
NOT_PROVED = '<span class="badge error">Not proved</span>'
# Not every browser counts the folder of a `file:` page as its origin.
_POLICY = (
    "default-src 'none'; style-src 'self' file:; script-src 'self' file:; form-action 'self' file:; "
    "base-uri 'none'"
)
# Controls, bytes of a file name that are not text, and what would make code read in another order.
_unprintable = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_line_end = re.compile(r"\r\n?")
_quoted = re.compile(r"`([^`]+)`")


def escaped(text: str) -> str:
    """For an element, or an attribute in double quotes."""
    printable = _unprintable.sub("\ufffd", _line_end.sub("\n", text))
    return html.escape(printable, quote=False).replace('"', "&quot;")


def prose(text: str) -> str:
    """A comment or a message, with what is in backquotes as code."""
    return _quoted.sub(r"<code>\1</code>", escaped(text))


def paragraphs(comment: str) -> str:
    """A paragraph with an indented line or a list keeps its layout; the others flow."""
    return "".join(
        f'<p class="laid-out">{prose(each)}</p>'
        if re.search(r"^(?:\s|[-*] |\d+\. )", each, re.MULTILINE)
        else f"<p>{prose(each)}</p>"
        for each in re.split(r"\n{2,}", comment)
        if each
    )


def cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most].rstrip()} …"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def framed(title: str, body: str, *, failed: bool) -> str:
    """All of a page but its first line, which `output_folder.py` writes. The header stays in view, and so
    warns a reader who follows a link into the middle of a page."""
    return f"""<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escaped(title)}{" (not proved)" * failed}</title>
<link rel="stylesheet" href="{STYLE}">
<script src="{SCRIPT}" defer></script>
</head>
<body>
<header>
<a href="{INDEX}">All modules</a>{NOT_PROVED * failed}
<form action="{INDEX}" role="search">
<input type="search" name="q" placeholder="Find a name" aria-label="Search by name"
 autocomplete="off" autocapitalize="off" spellcheck="false">
</form>
</header>
{body}
</body>
</html>
"""
