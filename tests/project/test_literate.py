"""`NAME.ced.md`: its blocks are a module, positions are the Markdown's, and its prose is never changed."""

import json
import re
import zlib
from base64 import urlsafe_b64decode

import pytest
from lsprotocol import types as lsp

from cedille.project.literate import Literate
from cedille.project.sources import ProseAtRisk, Unreadable
from cedille_ls.cli import main

BOOK = """\
# Tallies <script>alert(1)</script>

Some *prose*,   with `x = ●.` in it.

```cedille
{-# extended #-}
module book.
data Tally: ★ = none: Tally | more: Tally ➔ Tally.
```

```haskell
main = nope
```

## Sums

1. In a list:

   > ~~~cedille
   > plus : Tally ➔ Tally ➔ Tally
   >   | none, n ➔ n
   > ~~~

   <div>and its last clause</div>

   ```cedille title
     | more m, n ➔ more (plus m n).
   unit   :   Π n: Tally. {plus n none ≃ n} = ●.
   ```

The end."""
PROVED = BOOK.replace("= ●.\n   ```", "| none ➔ β | more n ➔ ρ+ (unit n) - β.\n   ```")
NAME = "book.ced.md"


def prose(markdown):
    literate = Literate(markdown)
    code = {number for each in literate.blocks for number in each.lines}
    return [line for number, line in enumerate(markdown.splitlines(keepends=True)) if number not in code]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(text, *arguments):
        if text is not None:
            (tmp_path / NAME).write_bytes(text.encode())
        return main(list(arguments)), capsys.readouterr().out

    return command


@pytest.mark.parametrize(
    ("markdown", "blocks"),
    [
        ("```cedille\na\n```\n~~~~ cedille x\nb\n~~~\n~~~~", ["a\n", "b\n~~~\n"]),
        ("- x\n  - ```cedille\n    a\n     b\n    ```", ["a\n b\n"]),
        ("> ```cedille\n> a\nprose", ["a\n"]),
        ("\ufeff```cedille\r\na\r\n", ["a\n"]),
        ("```cedille\na", ["a\n"]),
        ("```Cedille\na\n```\n```ced&#105;lle\nb\n```", ["a\n", "b\n"]),
        ("    ```cedille\n    a\n    ```", []),
        ("````\n```cedille\na\n```\n````", []),
        ("<!--\n```cedille\na\n```\n-->", []),
        ("```cedille2\na\n```\n```\nb\n```", []),
    ],
)
def test_blocks_are_found_as_commonmark_finds_them(markdown, blocks):
    assert [each.code for each in Literate(markdown).blocks] == blocks


def test_a_block_that_is_too_deep_to_find_is_an_error():
    with pytest.raises(Unreadable):
        Literate("> " * 150 + "```cedille")


def test_a_change_that_would_end_its_block_is_refused():
    with pytest.raises(ProseAtRisk):
        Literate("```cedille\na\n```\n").with_code("{-\n```\n-}\n")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_diagnostics_have_the_markdowns_places(run, line_end):
    status, out = run(BOOK.replace("\n", line_end), "check", "--format", "json", ".")
    line = BOOK.split("\n")[27]
    assert (status, [(each["line"], each["column"], each["code"]) for each in json.loads(out)]) == (
        1,
        [(28, line.index("●") + 1, "hole")],
    )
    assert line in run(None, "check", NAME)[1]


def test_a_file_with_no_block_has_an_error(run):
    assert run("# Only prose\n", "check", NAME)[0] == 1


def test_it_is_imported_by_its_name(run, tmp_path):
    (tmp_path / "user.ced").write_text("module user. import book. x = plus none none.")
    assert run(PROVED, "check", "user.ced")[0] == 0
    assert run(None, "eval", NAME, "plus none (more none)")[1].startswith("more none\n")
    assert run(None, "export", "user.ced")[0] == 0
    assert run(None, "encode", NAME, "--out", "encoded")[0] == 0


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_prove_and_format_change_only_the_blocks(run, tmp_path, line_end):
    before = BOOK.replace("\n", line_end)
    status, out = run(before, "prove", "--write", NAME)
    assert (status, out.partition(" ")[0]) == (0, f"{NAME}:28:47:")
    assert run(None, "format", NAME) == (0, f"{NAME}\n")
    after = (tmp_path / NAME).read_bytes().decode()
    assert prose(after) == prose(before)
    assert f"{line_end}   unit : Π n" in after
    assert set(re.findall(r"\r?\n", after)) == {line_end}
    assert run(None, "format", "--check", NAME) == (0, "")
    assert run(None, "check", NAME)[0] == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_format_keeps_the_encoding_tabs_and_mixed_line_ends(run, tmp_path, encoding):
    text = "é \t\r\n\n-\t```cedille\r\n\tmodule book.\r\n\t```\n\rà\n"
    text += "~~~cedille\n~~~\n> ```cedille\n> x  =  λ y: ★. y.\n\nend"
    (tmp_path / NAME).write_bytes(text.encode(encoding))
    assert run(None, "format", NAME)[0] == 0
    assert (tmp_path / NAME).read_bytes() == text.replace("  =  ", " = ").encode(encoding)


def test_format_spares_the_prose_behind_a_link_with_a_plain_name(run, tmp_path):
    (tmp_path / "link.ced").symlink_to(NAME)
    run("a   =   b.\n\n```cedille\nmodule   book.\n```\n", "format", "link.ced")
    assert (tmp_path / NAME).read_text(encoding="utf-8") == "a   =   b.\n\n```cedille\nmodule book.\n```\n"


def test_a_link_makes_a_module_of_any_markdown_file(run, tmp_path):
    readme = tmp_path / "README.md"
    readme.write_bytes(BOOK.encode())
    (tmp_path / NAME).symlink_to(readme.name)
    status, found = run(None, "check", "--format", "json", NAME)
    assert (status, [each["code"] for each in json.loads(found)]) == (1, ["hole"])
    for command in (
        ["prove", "--write"],
        ["format"],
        ["check"],
        ["html", "--out=site"],
        ["expand", "--out=out"],
    ):
        assert run(None, *command, NAME)[0] == 0
    assert prose(readme.read_text(encoding="utf-8")) == prose(BOOK)
    assert prose((tmp_path / "out" / NAME).read_text(encoding="utf-8"))[1:] == prose(BOOK)


@pytest.mark.parametrize("command", ["check", "format", "prove"])
def test_a_link_that_alone_is_named_as_markdown_is_refused(run, tmp_path, command):
    text = "module   a.\n{-\n```cedille\nnonsense\n```\n-}\n"
    (tmp_path / NAME).symlink_to("README")
    assert run(text, command, NAME)[0] == 2
    assert (tmp_path / "README").read_bytes() == text.encode()


@pytest.mark.parametrize("command", ["expand", "compile"])
def test_a_copy_keeps_its_name_and_its_prose(run, tmp_path, command):
    for _ in range(2):
        assert run(PROVED, command, NAME, "--out", "out")[0] == 0
    seal, _, copy = (tmp_path / "out" / NAME).read_text(encoding="utf-8").partition("\n")
    assert (seal[:4], prose(copy)) == ("<!--", prose(PROVED))
    assert "extended" not in copy and "\x1f" not in copy
    assert run(None, "check", "out")[0] == 0


def test_its_page_has_the_prose_and_shows_html_as_text(run, tmp_path):
    run(BOOK, "html", NAME, "--out", "site", "--playground", "play/")
    page = (tmp_path / "site" / "book.html").read_text(encoding="utf-8")
    assert "<em>prose</em>" in page and "&lt;script&gt;" in page and "&lt;div&gt;and its" in page
    assert "<script>" not in page and "\ufffd" not in page
    assert re.findall(r'class="l" id="(\d+)"', page) == ["6", "7", "8", "20", "21", "27", "28"]
    assert "Hole on line 28" in page and "message hole" in page
    links = [
        zlib.decompress(urlsafe_b64decode(it + "==")).decode() for it in re.findall(r'play/#v1=(.*?)"', page)
    ]
    assert [("data Tally" in each, "unit" in each) for each in links] == [(True, False), (True, True)]


def test_its_page_has_tables_and_no_dead_link(run, tmp_path):
    (tmp_path / "other.ced").write_text("module other.")
    text = (
        "# A *book*\n\n[a](other.ced) [b](notes.md#x) [c](#a-book) [d](https://example.org/a.md)\n\n"
        "| e | f |\n| - | -: |\n| `g` | <b> |\n\n~~~cedille | h\n--- | ---\nmodule book.\n~~~\n"
    )
    assert run(text, "html", ".", "--out", "site", "--playground", "play/")[0] == 0
    page, index = ((tmp_path / "site" / f"{it}.html").read_text(encoding="utf-8") for it in ("book", "index"))
    assert '<td><code>g</code></td>\n<td class="right">&lt;b&gt;</td>' in page and page.count("<table>") == 1
    assert re.findall(r"<a([^>]*)>[a-d]</a>", page) == [
        ' href="other.html"',
        "",
        ' href="#section:a-book:"',
        ' href="https://example.org/a.md"',
    ]
    assert '<h1 id="section:a-book:">' in page
    assert '<a href="book.html">A book</a>' in index and '<a href="play/">' in index


async def test_the_editor_works_in_the_blocks(any_editor):
    editor = any_editor
    editor.open(BOOK.replace("(plus m n)", "(pl‸us m n)"), NAME)
    assert await editor.errors(NAME) == [("hole", "●")]
    found = await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)
    assert (found.range.start.line, editor.covered(found.range, NAME)) == (19, "plus")
    marked = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert [editor.covered(each.range, NAME) for each in marked] == ["plus"] * 3
    change = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name="sum")
    edits = change.document_changes[0].edits if change.document_changes else change.changes[editor.uri(NAME)]
    assert editor.edited(edits, NAME) == BOOK.replace("plus", "sum")
    symbols = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=editor.document())
    assert [editor.covered(each.selection_range, NAME) for each in symbols][-2:] == ["plus", "unit"]


async def test_tokens_lie_on_their_words(editor):
    editor.open(BOOK, NAME)
    found = await editor.request(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, text_document=editor.document(NAME))
    words, line, column = [], 0, 0
    for down, across, length in zip(found.data[::5], found.data[1::5], found.data[2::5], strict=True):
        line, column = line + down, across + column * (not down)
        words.append(
            editor.covered(lsp.Range(lsp.Position(line, column), lsp.Position(line, column + length)), NAME)
        )
    assert words.count("plus") == 3 and all(each == each.strip("> ") for each in words)


async def test_the_prose_has_no_answers(editor):
    editor.open(BOOK.replace("Some", "So‸me"), NAME)
    assert await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at) is None
    assert await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at) is None


async def test_actions_and_formatting_keep_a_lists_margin(editor):
    editor.open(BOOK.replace("= ●.\n   `", "= ‸●.\n   `"), NAME)
    context, options = lsp.CodeActionContext([]), lsp.FormattingOptions(2, True)
    actions = await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=context)
    changes = [each.edit.document_changes[0].edits for each in actions if each.edit]
    changes.append(
        await editor.request(lsp.TEXT_DOCUMENT_FORMATTING, text_document=editor.document(), options=options)
    )
    assert len(changes) > 2
    for edits in changes:
        after = editor.edited(edits, NAME)
        assert after != BOOK and prose(after) == prose(BOOK)


@pytest.mark.parametrize(
    ("fence", "warns"), [("ced", True), ("{.cedille .numberLines}", True), ("text", False)]
)
def test_a_block_that_seems_meant_as_code_is_not_skipped_in_silence(run, fence, warns):
    status, said = run(f"```cedille\nmodule book.\n```\n\n```{fence}\na = missing.\n```\n", "check", NAME)
    assert (status, "warning[skipped-block]: the block at line 5 is not checked" in said) == (0, warns)
    assert run(None, "check", "--strict", NAME)[0] == warns
