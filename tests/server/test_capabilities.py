"""A client gets what it has declared that it can take, and nothing else."""

from functools import reduce
from subprocess import TimeoutExpired

import pytest
from lsprotocol import types as lsp

from tests.support.checking import CORPUS
from tests.support.wire import EXIT, SHUTDOWN, Wire, at, call, notice, opening

URI = "untitled:a"
DOCUMENT = {"textDocument": {"uri": URI}}
NAT = "module a.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
LITERALS = {"textDocument.codeAction.codeActionLiteralSupport.codeActionKind.valueSet": []}
PULLS = {"workspace.configuration": True}


@pytest.fixture
def connect():
    """Capabilities are given by their dotted paths."""
    wires = []

    def connect(declared, text=None, **params):
        capabilities = {}
        for path, value in declared.items():
            *groups, name = path.split(".")
            reduce(lambda group, key: group.setdefault(key, {}), groups, capabilities)[name] = value
        wires.append(wire := Wire())
        wire.offers = wire.reply(call(1, "initialize", {"capabilities": capabilities, **params}))[
            "capabilities"
        ]
        wire.send(notice("initialized", {}), *[opening(URI, text)] * bool(text))
        return wire

    yield connect
    for wire in wires:
        assert wire.reply(SHUTDOWN, EXIT) is None
        assert wire.status() == 0


def diagnostics(wire, uri=URI):
    while True:
        params = wire.hear("textDocument/publishDiagnostics")["params"]
        if params["uri"] == uri and all(each["code"] != "checking" for each in params["diagnostics"]):
            return params["diagnostics"]


def actions(wire, line, character):
    place = {"line": line, "character": character}
    params = {**DOCUMENT, "range": {"start": place, "end": place}, "context": {"diagnostics": []}}
    return wire.reply(call(2, "textDocument/codeAction", params))


@pytest.mark.parametrize(
    ("offered", "chosen"), [(["utf-8", "utf-16", "utf-32"], "utf-16"), (["utf-32", "utf-8"], "utf-32")]
)
def test_utf_16_is_chosen_when_offered_and_always_counts_a_label(connect, offered, chosen):
    offsets = "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"
    text = "module a.\n𝒌 = ★.\nf ◂ ∀ X: 𝒌. X ➔ X = Λ X. λ x. x.\ng = f ."
    wire = connect({"general.positionEncodings": offered, offsets: True}, text)
    assert wire.offers["positionEncoding"] == chosen
    [signature] = wire.reply(call(2, "textDocument/signatureHelp", at(URI, 3, 6)))["signatures"]
    units = signature["label"].encode("utf-16-le")
    labels = [each["label"] for each in signature["parameters"]]
    assert [units[2 * start : 2 * end].decode("utf-16-le") for start, end in labels] == ["·(X: 𝒌)", "(X)"]


def test_without_literals_an_action_is_a_command_for_the_text_that_it_was_offered_on(connect):
    wire = connect({"workspace.applyEdit": True}, NAT + "f ◂ Nat ➔ Nat = ●.")
    [action] = [each for each in actions(wire, 2, 16) if each["title"] == "Introduce λ n"]
    assert wire.offers["codeActionProvider"] is True
    assert wire.offers["executeCommandProvider"]["commands"][0] == action["command"]
    execute = call(3, "workspace/executeCommand", {key: action[key] for key in ("command", "arguments")})
    wire.send(execute)
    [edit] = wire.hear("workspace/applyEdit")["params"]["edit"]["changes"][URI]
    assert edit["newText"] == "λ n. ●"
    assert wire.reply() is None
    change = {"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": NAT}]}
    assert wire.reply(notice("textDocument/didChange", change), execute) == lsp.LSPErrorCodes.RequestFailed


def test_a_client_that_could_apply_no_action_is_offered_none(connect):
    wire = connect({}, NAT + "f ◂ Nat ➔ Nat = ●.")
    assert (wire.offers["codeActionProvider"], actions(wire, 2, 16)) == (False, [])


@pytest.mark.parametrize("able", [True, False])
def test_preferred_actions(connect, able):
    wire = connect(
        {**LITERALS, "textDocument.codeAction.isPreferredSupport": able},
        NAT + "f ◂ Nat = σ zero { zero ➔ zero }.",
    )
    found = actions(wire, 2, 10)
    assert found
    assert any("isPreferred" in each for each in found) == able


@pytest.mark.parametrize("able", [True, False])
def test_newer_kinds_give_way_to_those_of_the_first_version(connect, able):
    paths = "textDocument.documentSymbol.symbolKind", "workspace.symbol.symbolKind"
    paths += ("textDocument.completion.completionItemKind",)
    declared = {f"{path}.valueSet": list(range(1, 26)) for path in paths if able}
    wire = connect(declared, NAT + "a = zer.\nb = \\lambda")
    name = "EnumMember" if able else "Constructor"
    for method, params in (
        ("textDocument/documentSymbol", DOCUMENT),
        ("workspace/symbol", {"query": "zero"}),
    ):
        kinds = {each["name"]: each["kind"] for each in wire.reply(call(2, method, params))}
        assert kinds["zero"] == lsp.SymbolKind[name]
    for place, label, kind in (((2, 7), "zero", name), ((3, 11), "\\lambda", "Operator" if able else "Text")):
        items = wire.reply(call(3, "textDocument/completion", at(URI, *place)))["items"]
        assert {each["label"]: each["kind"] for each in items}[label] == lsp.CompletionItemKind[kind]


@pytest.mark.parametrize("able", [True, False])
def test_tags_and_related_information(connect, tmp_path, able):
    (tmp_path / "b.ced").write_text("module b. B ◂ ★ = ∀ X: ★. X.", encoding="utf-8")
    shown = {"relatedInformation": True, "tagSupport": {"valueSet": [1]}}
    wire = connect(
        {"textDocument.publishDiagnostics": shown if able else {}},
        initializationOptions={"importPaths": [str(CORPUS)]},
    )
    for text, field in (
        ("import b.", "tags"),
        ("import mono. m ◂ Mono ·(λ X: ★. X ➔ X) = ●.", "relatedInformation"),
    ):
        uri = (tmp_path / f"{field}.ced").as_uri()
        wire.send(opening(uri, f"module {field}. {text}"))
        [found] = diagnostics(wire, uri)
        assert (field in found) == able


def test_the_longest_folds_are_kept_within_the_limit(connect):
    text = "module a.\n" + "".join(f"T{n} ◂ ★ =" + "\n" * n + " ∀ X: ★. X.\n" for n in (2, 1, 3))
    wire = connect({"textDocument.foldingRange": {"rangeLimit": 2, "lineFoldingOnly": True}}, text)
    found = wire.reply(call(2, "textDocument/foldingRange", DOCUMENT))
    assert found == [{"startLine": 1, "endLine": 3}, {"startLine": 6, "endLine": 9}]


def test_only_the_declared_types_of_token_are_sent(connect):
    tokens = {"requests": {}, "tokenTypes": ["enumMember"], "tokenModifiers": [], "formats": ["relative"]}
    wire = connect({"textDocument.semanticTokens": tokens}, NAT)
    number = wire.offers["semanticTokensProvider"]["legend"]["tokenTypes"].index("enumMember")
    found = wire.reply(call(2, "textDocument/semanticTokens/full", DOCUMENT))
    assert found["data"] == [1, 14, 4, number, 0, 0, 12, 3, number, 0]


def limits_hit(wire):
    """Which of two low limits are in force."""
    term = "(λ f. f (f (f f))) (λ x. x)"
    wire.send(opening(URI, f"module a. a ◂ {{{term} ≃ λ y. y}} = β.\nb = {'(' * 99}a{')' * 99}."))
    wire.reply(call(2, "textDocument/hover", at(URI)))
    wire.send(notice("textDocument/didSave", DOCUMENT))
    said = str(diagnostics(wire))
    return [name for name in ("maxSteps", "maxNesting") if name in said]


def answer(wire, request, result):
    wire.send({"jsonrpc": "2.0", "id": request["id"], "result": result})


@pytest.mark.parametrize(
    ("result", "in_force"),
    [
        ([{"maxNesting": 50}], ["maxSteps", "maxNesting"]),
        ([{"maxSteps": 1000}], []),
        ([None], ["maxSteps"]),
        ([{}], ["maxSteps"]),
        ([{"other": 1, "maxSteps": None}], ["maxSteps"]),
        (None, ["maxSteps"]),
    ],
)
def test_settings_asked_for_at_start_up_go_over_the_initial_ones(connect, result, in_force):
    wire = connect(PULLS, initializationOptions={"maxSteps": 3})
    request = wire.hear("workspace/configuration")
    assert request["params"] == {"items": [{"section": "cedille"}]}
    answer(wire, request, result)
    assert limits_hit(wire) == in_force


def test_nothing_waits_for_the_settings_and_a_late_answer_undoes_no_newer_ones(connect):
    wire = connect(PULLS)
    request = wire.hear("workspace/configuration")
    assert limits_hit(wire) == []
    wire.send(notice("workspace/didChangeConfiguration", {"settings": {"maxSteps": 3}}))
    answer(wire, request, [{"maxNesting": 50}])
    assert limits_hit(wire) == ["maxSteps"]


def test_a_client_that_sent_no_settings_is_asked_to_report_changes(connect):
    wire = connect({**PULLS, "workspace.didChangeConfiguration.dynamicRegistration": True})
    [registration] = wire.hear("client/registerCapability")["params"]["registrations"]
    assert registration["method"] == "workspace/didChangeConfiguration"


def test_nothing_is_sent_after_the_reply_to_shutdown():
    wire = Wire()
    wire.reply(call(1, "initialize", {"capabilities": {}}))
    loop = "module a. a ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β."
    wire.reply(notice("initialized", {}), opening(URI, loop), SHUTDOWN)
    with pytest.raises(TimeoutExpired):
        wire.process.wait(1)
    assert wire.process.communicate()[0] == b""
