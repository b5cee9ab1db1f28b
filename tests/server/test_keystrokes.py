"""A keystroke costs what it touched: these count work, and what is kept."""

import gc
import sys
from collections import Counter

import pytest
from lsprotocol import types as lsp

from cedille.analysis.completing.fitting import Fitting
from cedille.analysis.display import Display
from cedille.analysis.highlighting.colouring import tokens_of
from cedille.analysis.navigation.mentions import mentions
from cedille.analysis.navigation.outline import declared_by
from cedille.analysis.navigation.regions import folds_in
from cedille.check.aliases import Alias
from cedille.judging.declarations import Checked
from cedille.syntax.document import Piece
from cedille_ls.features import completion, folding_ranges, highlights, outline, semantic_tokens
from cedille_ls.serving.client import Client
from cedille_ls.serving.request import Request
from cedille_ls.serving.workspace import Workspace
from tests.support.keystrokes import Screen

COSTLY = (tokens_of, declared_by, folds_in, mentions, Display.term, Fitting.fit)


def module_of(count, middle="edited ◂ T = t."):
    half = [f"x{n} ◂ T ➔ T\n  = λ y. t ·T y.\n" for n in range(count)]
    start = "module main.\nT ◂ ★ = ∀ X: ★. X ➔ X.\nt ◂ T = Λ X. λ x. x.\n"
    return "".join([start, *half[: count // 2], middle, "\n", *half[count // 2 :]])


class Typist:
    """The handlers, in this process, with the cursor on the last `t` of the declaration in the middle."""

    def __init__(self, folder, count):
        self.workspace, self.uri, self.count = Workspace("utf-16"), (folder / "main.ced").as_uri(), count
        self.client = Client(None, lsp.InitializeParams(lsp.ClientCapabilities()))
        self.workspace.open(self.uri, 0, "")
        self.result_id = ""

    def type(self, middle):
        workspace, text = self.workspace, module_of(self.count, middle)
        workspace.edit(self.uri, 1, [lsp.TextDocumentContentChangeWholeDocument(text)])
        workspace.check(workspace.open_need(), lambda: None, lambda *progress: None)
        request, document = (
            Request(workspace, self.client, self.uri, lambda: None),
            lsp.TextDocumentIdentifier(self.uri),
        )
        cursor = request.position(text.index(middle) + middle.rindex("t"))
        delta = semantic_tokens.changed_tokens(
            request, lsp.SemanticTokensDeltaParams(document, self.result_id)
        )
        self.result_id = delta["resultId"]
        outline.document_symbols(request, lsp.DocumentSymbolParams(document))
        folding_ranges.folding_ranges(request, lsp.FoldingRangeParams(document))
        assert b'"x0"' in completion.completion(request, lsp.CompletionParams(document, cursor)).json
        found = highlights.highlight(request, lsp.DocumentHighlightParams(document, cursor))
        assert found.json.count(b"range") > self.count

    def work(self, middle):
        calls, names = Counter(), {each.__code__: each.__name__ for each in COSTLY}
        sys.setprofile(lambda frame, event, _: event == "call" and calls.update([names.get(frame.f_code)]))
        try:
            self.type(middle)
        finally:
            sys.setprofile(None)
        del calls[None]
        return calls


@pytest.mark.parametrize("middle", ["edited ◂ T = χ T - t.", "\n\nedited ◂ T =\n t.", "edited ◂ T = (t"])
def test_the_work_does_not_grow_with_the_module(tmp_path, middle):
    small, large = Typist(tmp_path, 20), Typist(tmp_path, 200)
    for each in (small, large):
        each.type("edited ◂ T = t.")
    work = small.work(middle)
    assert work["tokens_of"] and work["declared_by"] and work["folds_in"]
    assert large.work(middle) == work


def test_what_is_kept_does_not_grow_with_the_edits(tmp_path):
    def alive():
        gc.collect()
        return sum(isinstance(each, Piece | Checked | Alias) for each in gc.get_objects())

    typist, counts = Typist(tmp_path, 4), [alive()]
    for edits in (1, 300):
        for number in range(edits):
            typist.type(f"above{number} = χ T - Λ X. λ x. x. edited ◂ T = t.")
        counts.append(alive())
    assert counts[2] - counts[1] < 300


async def test_a_delta_holds_only_the_changed_declaration_and_the_next(editor):
    editor.open(module_of(50))
    screen = Screen(editor)
    await screen.tokens()
    await screen.tokens()
    editor.replace("edited ◂ T = t.", "\nedited ◂ T = χ T - t.")
    rebuilt = await screen.tokens()
    nothing, [edit] = screen.deltas
    assert not nothing and (edit.delete_count, len(edit.data)) == ((3 + 8) * 5, (6 + 8) * 5)
    assert rebuilt == await Screen(editor).tokens()


@pytest.mark.parametrize("previous", ["", "unknown", "earlier"])
async def test_a_delta_from_any_but_the_last_result_gets_all_the_tokens(editor, previous):
    editor.open(module_of(2))
    screen = Screen(editor)
    await screen.tokens()
    previous = screen.result_id if previous == "earlier" else previous
    editor.replace("edited", "renamed")
    expected = await screen.tokens()
    method = lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA
    answer = await editor.request(method, text_document=editor.document(), previous_result_id=previous)
    assert list(answer.data) == expected


async def test_a_far_name_that_fits_still_comes_first(editor):
    proofs = "".join(f"p{n} ◂ {{t ≃ t}} = β.\n" for n in range(400))
    editor.open(module_of(800, "") + proofs + "last ◂ T = ‸.")
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert found.items[0].label == "t"


async def test_a_kept_classifier_is_spelled_with_the_names_now_in_scope(editor):
    library = "module library.\nT ◂ ★ = ∀ X: ★. X ➔ X.\nt ◂ T = Λ X. λ x. x.\n"
    editor.open("module main.\nimport library as Long.\nu = Long.t.\nv = u‸.\n", library=library)

    async def detail():
        found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
        return next(each.detail for each in found.items if each.label == "u")

    assert await detail() == "Long.T"
    editor.replace("v = u.", "v = u‸.\nimport library.")
    assert await detail() == "T"
    editor.replace("v = u.", "v = Λ T: ★. u‸.")
    assert await detail() == "T✝"
