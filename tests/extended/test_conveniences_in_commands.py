"""`encode`, `export` and `check --statements` on operators, variables, records and mutual definitions."""

import json

import pytest

from cedille_ls.cli import main
from tests.printing.test_extended_printing import CHURCH, MARK
from tests.support.encoding import NAT, client_errors, encoded, obstacles
from tests.support.exporting import assert_accepted, exported, refusal

START = f"{MARK} module main. {NAT}"
JOINED = "data Tree: ★ = node: Wood ➔ Tree & Wood: ★ = bare: Wood | grow: Tree ➔ Wood ➔ Wood.\n"
PARITY = "even : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ odd k & odd : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ even k.\n"
RECORD = "data Two (A: ★): ★ = two (one: A) (other: A).\n"


@pytest.mark.parametrize("encoding", ["scott", "parigot"])
def test_a_record_is_encoded(encoding):
    modules = encoded(START + RECORD + PARITY, encoding)
    assert client_errors("module main. import Two. import Nat. p = two ·Nat zero zero.", modules) == []


def test_variables_and_operators_are_encoded():
    source = """variable A: ★. variable n: Nat. first : A ➔ A ➔ A | a, _ ➔ a & id : A ➔ A | a ➔ a.
        infixl 6 ⊣ = first. data Run: Nat ➔ ★ = stop: Run (id 0 ⊣ 1) | go: Run n ➔ Run (suc n)."""
    assert client_errors("module main. import Run. a = stop.", encoded(START + source)) == []


@pytest.mark.parametrize(
    ("source", "place", "reason"),
    [
        (JOINED, "Tree", "`&` joins it"),
        (RECORD + "data D: ★ = d (p: Two Nat) (e: {one p ≃ 0}).", "{one p ≃ 0}", "needs `one`"),
        (PARITY + "variable n: Nat. data D: ★ = d: {odd n ≃ 0} ➔ Nat ➔ D.", "{odd n ≃ 0}", "needs `odd`"),
    ],
)
def test_encode_says_what_is_in_the_way(source, place, reason):
    [(found, message)] = obstacles(START + source)
    assert found == place and reason in message


def test_encode_refuses_what_needs_a_mutual_datatype():
    [(place, _)] = obstacles(
        f"{MARK} module main. import trees. data D: ★ = d: Wood ➔ D.", trees=f"{MARK} module trees. {JOINED}"
    )
    assert place == "Tree"


@pytest.mark.parametrize(
    "line",
    [
        "_ : {1 + 2 ≃ 3} = β.",
        "trans : {a ≃ b} ➔ {b ≃ 0} ➔ {a + a ≃ 0 + a}"
        " | p, q ➔ {a + a ≃⟨ ρ<1> p - β ⟩ b + a ≃⟨ ρ q - β ⟩ 0 + a}.",
        "variable P: Nat ➔ ★. variable p: P a. keep : {p ≃ p} ➔ P a ➔ P a = λ _ x. x.",
        "Map : ★ ➔ ★ ➔ ★ = λ A B: ★. A ➔ B. infixr 2 ⇒ = Map. next : Nat ⇒ Map Nat Nat = add.",
        "f : Nat ➔ Nat | n ➔ [go : Nat ➔ Nat | k ➔ k + n] - go n & g : Nat ➔ Nat | n ➔ n. h = f (g 0).",
    ],
)
def test_an_export_over_encodings(line):
    source = f"{MARK} module main. import church. infixl 6 + = add. variable a b: Nat. {line}"
    assert_accepted(exported(source, church=CHURCH))


@pytest.mark.parametrize(
    ("line", "place", "needed"),
    [
        ("data A: ★ = a: B ➔ A & B: ★ = .", "A", "A"),
        ("W : ★ = Wood.", "Wood", "Tree"),
        ("f = one ·Nat.", "one", "Two"),
        ("f = odd.", "odd", "Nat"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k.", "Nat", "Nat"),
    ],
)
def test_an_export_refuses_what_needs_a_datatype(line, place, needed):
    library = f"{MARK} module lib. {NAT}{JOINED}{RECORD}{PARITY}"
    code, found, message = refusal(f"{MARK} module main. import lib. {line}", lib=library)
    assert (code, found) == ("export", place) and f"`{needed}`" in message


def test_each_member_has_its_statement_at_its_name(tmp_path, capsys):
    source = START + JOINED + PARITY + RECORD
    (tmp_path / "main.ced").write_text(source, encoding="utf-8")
    assert main(["check", "--statements", "--format=json", str(tmp_path)]) == 0
    found = {
        each["text"]: source.splitlines()[each["line"] - 1][each["column"] - 1 : each["endColumn"] - 1]
        for each in json.loads(capsys.readouterr().out)["statements"]
    }
    assert found["Wood ◂ ★ = Tree~Family Wood~tag"] == "Wood"
    assert found["odd ◂ Nat ➔ Nat"] == "odd"
    assert found["other ◂ ∀ A: ★. Two ·A ➔ A"] == "other"
