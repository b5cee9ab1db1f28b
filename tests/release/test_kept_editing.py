"""Editors set up for 0.1.0 keep working. Messages and the manifest may gain fields, but lose none."""

import json
from pathlib import Path

import pytest
from lsprotocol import types as lsp

from tests.support.wire import EXIT, SHUTDOWN, Wire, at, call, notice, opening

MANIFEST = json.loads((Path(__file__).parents[2] / "vscode-extension/package.json").read_bytes())
URI = "untitled:a"
NAT = "module a.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
LOOP = NAT + "x ◂ {(λ x. x x) (λ x. x x) ≃ zero} = β."
CLIENT = {
    "window": {"workDoneProgress": True},
    "textDocument": {
        "rename": {"prepareSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
        "publishDiagnostics": {"tagSupport": {"valueSet": [1]}},
    },
}
TOKEN_TYPES = "variable function type typeParameter parameter enumMember class namespace operator"
PLAIN_PROVIDERS = "hover definition references documentHighlight documentSymbol foldingRange selectionRange"
CAPABILITIES = {
    **{f"{name}Provider": True for name in PLAIN_PROVIDERS.split()},
    "positionEncoding": "utf-16",
    "textDocumentSync": {"openClose": True, "change": 2, "save": True},
    "completionProvider": {"triggerCharacters": [".", "/", "\\"]},
    "signatureHelpProvider": {"triggerCharacters": [" ", "·"], "retriggerCharacters": ["-", "(", ")"]},
    "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite"]},
    "workspaceSymbolProvider": {},
    "renameProvider": {"prepareProvider": True},
    "semanticTokensProvider": {
        "legend": {"tokenTypes": TOKEN_TYPES.split(), "tokenModifiers": ["erased"]},
        "range": True,
        "full": True,
    },
    "inlayHintProvider": {},
    "workspace": {"workspaceFolders": {"supported": True, "changeNotifications": True}},
}
SETTINGS = {
    "importPaths": [],
    "maxSteps": 10_000_000,
    "maxNesting": 10_000,
    "maxFileSize": 10_000_000,
    "inlayHints.typeArguments": True,
    "inlayHints.binderTypes": False,
    "symbolInput": True,
    "pythonPath": "",
    "serverPath": "",
}
COMMANDS = {
    "showGoalPanel": "Show Goal Panel",
    "erase": "Erase",
    "headNormalise": "Head-Normalise",
    "normalise": "Normalise",
    "restartServer": "Restart Server",
    "showLog": "Show Log",
}
ABBREVIATIONS = """λ l lambda, Λ L Lambda, ➔ r to, ➾ - To, ∀ a forall, Π P Pi, ★ s star, · . cdot, ◂ f,
    ● h hole, 𝒌 k kappa, ι i iota, ≃ = simeq, β b beta, ε e epsilon, ρ R rho, ς y sym varsigma, θ t theta,
    χ x chi, δ d delta, φ p phi, μ m mu, σ c sigma"""


def holds(found, kept):
    """Whether `found` has all that `kept` has. As in LSP, options in the place of `true` mean yes."""
    if isinstance(kept, dict):
        return isinstance(found, dict) and all(key in found and holds(found[key], kept[key]) for key in kept)
    if isinstance(kept, list) and kept:
        return all(any(holds(each, item) for each in found) for item in kept)
    return found == kept or (kept is True and isinstance(found, dict))


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


@pytest.fixture
def connect():
    wires = []

    def connect(text, options=None, uri=URI, client=CLIENT):
        wires.append(wire := Wire())
        params = {"capabilities": client, "initializationOptions": options}
        wire.offers = wire.reply(call(1, "initialize", params))["capabilities"]
        wire.send(notice("initialized", {}), opening(uri, text))
        return wire

    yield connect
    for wire in wires:
        wire.send(SHUTDOWN, EXIT)
        assert wire.status() == 0


def ask(wire, method, **params):
    return wire.reply(call(2, method, {"textDocument": {"uri": URI}, **params}))


def final_diagnostics(wire):
    while True:
        found = wire.hear("textDocument/publishDiagnostics")["params"]["diagnostics"]
        if all(each["code"] != "checking" for each in found):
            return found


def test_capabilities(connect):
    offers = connect(NAT).offers
    assert [name for name, kept in CAPABILITIES.items() if not holds(offers.get(name), kept)] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-32"])
def test_position_encodings(connect, encoding):
    wire = connect(NAT, client={"general": {"positionEncodings": [encoding]}})
    assert wire.offers["positionEncoding"] == encoding


def test_the_goal(connect):
    text = "x ◂ ∀ n: Nat. {n ≃ zero} ➔ {suc n ≃ suc zero} = Λ n. λ e. [z = zero] - ρ e - β."
    wire = connect(NAT + text)
    assert holds(
        ask(wire, "cedille/goal", **at(URI, 2, text.index("β"))),
        {
            "range": span(2, text.index("β"), text.index("β") + 1),
            "context": [
                {"name": "n", "classifier": "Nat", "erased": True, "definition": None},
                {"name": "z", "classifier": "Nat", "erased": False, "definition": "zero"},
            ],
            "goal": "{suc zero ≃ suc zero}",
            "rewrite": {"before": "{suc n ≃ suc zero}", "after": "{suc zero ≃ suc zero}"},
        },
    )
    assert holds(
        ask(wire, "cedille/goal", **at(URI, 2, text.index("zero]"))),
        {"classifier": "Nat", "erasure": "zero", "normalForm": "zero", "normalFormComplete": True}
        | {"goal": None, "rewrite": None},
    )
    assert ask(wire, "cedille/goal", **at(URI)) is None


def test_reducing_and_stepping(connect):
    wire = connect(NAT + "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.\nx = id ·Nat (suc (id zero)).")
    range_ = span(3, 4, 27)
    for mode, term in (("erase", "id (suc (id zero))"), ("head", "suc (id zero)"), ("normal", "suc zero")):
        found = ask(wire, "cedille/reduce", range=range_, mode=mode)
        assert holds(found, {"range": range_, "term": term, "complete": True}), found
    for strategy, step, kept in (
        ("normal", 9, {"step": 2, "before": "suc zero", "redex": None, "after": ""}),
        ("cbn", 0, {"step": 0, "before": "", "redex": "id (suc (id zero))", "after": ""}),
        ("cbv", 0, {"step": 0, "before": "id (suc (", "redex": "id zero", "after": "))"}),
    ):
        found = ask(wire, "cedille/step", range=range_, strategy=strategy, step=step)
        assert holds(found, {"range": range_, **kept}), found
    assert ask(wire, "cedille/reduce", range=span(0, 0, 0), mode="erase") is None
    assert ask(wire, "cedille/step", range=span(0, 0, 0), strategy="cbn", step=0) is None


def test_a_step_past_the_limit_fails(connect):
    found = ask(
        connect(LOOP, {"maxSteps": 1000}), "cedille/step", range=span(2, 5, 26), strategy="cbn", step=10**9
    )
    assert found == lsp.LSPErrorCodes.RequestFailed


def test_long_work_is_announced(connect):
    wire, heard = connect(LOOP, {"maxSteps": 10**12}), []
    for kept in (
        {"method": "cedille/status", "params": {"checking": True}},
        {"method": "window/workDoneProgress/create"},
        {"params": {"uri": URI, "version": 1, "diagnostics": [{"code": "checking", "severity": 3}]}},
    ):
        while not holds(heard, [kept]):
            heard.append(wire.read())
    wire.send(notice("textDocument/didClose", {"textDocument": {"uri": URI}}))
    assert holds(wire.hear("cedille/status")["params"], {"checking": False})


def test_import_paths_and_an_unused_import(connect, tmp_path):
    (tmp_path / "b.ced").write_text("module b. B ◂ ★ = ∀ X: ★. X.", encoding="utf-8")
    wire = connect("module a. import b.", {"importPaths": [str(tmp_path)]}, (tmp_path / "in/a.ced").as_uri())
    assert holds(final_diagnostics(wire), [{"code": "unused-import", "severity": 2, "tags": [1]}])


def test_limits_are_set_bare_or_in_their_section(connect):
    wire = connect(NAT + f"x ◂ {{{'(λ y. y) (' * 30}zero{')' * 30} ≃ zero}} = β.")
    for settings in ({"maxSteps": 20}, {"cedille": {"maxNesting": 20}}, {"maxFileSize": 20}):
        assert final_diagnostics(wire) == []
        wire.send(notice("workspace/didChangeConfiguration", {"settings": settings}))
        assert [each["code"] for each in final_diagnostics(wire)] == ["limit"]
        wire.send(notice("workspace/didChangeConfiguration", {"settings": {"importPaths": []}}))


@pytest.mark.parametrize(
    ("hints", "shown"), [({}, ["·Nat"]), ({"typeArguments": False, "binderTypes": True}, [": X"])]
)
def test_inlay_hints(connect, hints, shown):
    text = NAT + "id ◂ ∀ X: ★. X ➔ X = Λ X: ★. λ x. x.\nx ◂ Nat = id zero.\n"
    range_ = {"start": {"line": 0, "character": 0}, "end": {"line": 4, "character": 0}}
    found = ask(connect(text, {"cedille": {"inlayHints": hints}}), "textDocument/inlayHint", range=range_)
    assert [each["label"] for each in found] == shown


def test_abbreviations_are_completed_unless_the_client_types_them(connect):
    def completions(options):
        found = ask(connect(NAT + "x = \\", options), "textDocument/completion", **at(URI, 2, 5))
        return {each["label"]: each["textEdit"]["newText"] for each in found["items"]}

    rows = map(str.split, ABBREVIATIONS.split(","))
    kept = {f"\\{name}": symbol for symbol, *names in rows for name in names}
    assert completions({}).items() >= kept.items()
    assert completions({"clientSymbolInput": True}) == {}


def test_the_extension():
    restricted = ["cedille.pythonPath", "cedille.serverPath"]
    identity = {"name": "cedille-ls", "publisher": "cedille-ls", "engines": {"vscode": "^1.91.0"}}
    assert holds(MANIFEST, identity)
    assert holds(MANIFEST["capabilities"], {"untrustedWorkspaces": {"restrictedConfigurations": restricted}})
    panel = {"command": "cedille.showGoalPanel"}
    reductions = [{"command": f"cedille.{name}"} for name in ("erase", "headNormalise", "normalise")]
    for part, kept in {
        "languages": [{"id": "cedille", "extensions": [".ced"]}],
        "grammars": [{"language": "cedille", "scopeName": "source.cedille"}],
        "semanticTokenModifiers": [{"id": "erased"}],
        "commands": [
            {"command": f"cedille.{name}", "category": "Cedille", "title": title}
            for name, title in COMMANDS.items()
        ],
        "keybindings": [{**panel, "key": "ctrl+shift+enter", "mac": "cmd+shift+enter"}],
        "menus": {"editor/context": reductions, "editor/title": [panel]},
        "configuration": {
            "properties": {f"cedille.{name}": {"default": value} for name, value in SETTINGS.items()}
        },
    }.items():
        assert holds(MANIFEST["contributes"][part], kept), part
