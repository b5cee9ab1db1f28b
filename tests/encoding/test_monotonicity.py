"""The monotonicity action, on the corpus and on other ways to define and import casts."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cedille.core.budget import Budget
from cedille.project.shares import Shares
from cedille.project.sources import source_files
from cedille.syntax import surface
from tests.support.actions import Buffer, with_header
from tests.support.checking import CORPUS

ROOT = Path(CORPUS).resolve()
TITLE = "Prove monotonicity"
PAPER = "import cast.\nimport mono.\n"
SCOTT = "F ◂ ★ ➔ ★ = λ N: ★. ∀ X: ★. X ➔ (N ➔ X) ➔ X.\n"
MONO = "Mono ◂ (★ ➔ ★) ➔ ★ = λ F: ★ ➔ ★. ∀ A: ★. ∀ B: ★. Cast ·A ·B ➾ Cast ·(F ·A) ·(F ·B).\n"
OWN_CAST = "Cast ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. ι f: A ➔ B. {f ≃ λ x. x}.\n"
LIST = "data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.\n"


@pytest.fixture(scope="module")
def buffer():
    return Buffer(ROOT / "scratch.ced")


def proof_in(buffer, text):
    """What the action writes for the one hole, once the whole file is seen to check with it."""
    text = with_header(text)
    before, after = text.split("●")
    result = buffer.set(text).actions()[TITLE]
    assert buffer.set(result).diagnostics() == []
    return result.removeprefix(before).removesuffix(after)


def explanation_in(buffer, text):
    [hole] = buffer.set(with_header(text)).diagnostics()
    assert TITLE not in buffer.actions()
    return hole


def goals_of(buffer):
    """Each definition whose type ends in `Mono ·F`, and the text with a hole for its body."""
    module = buffer.set(Path(buffer.path).read_text(encoding="utf-8")).module
    for unit in module.units:
        tree, start = unit.declaration, module.start_of(unit)
        conclusion = tree.classifier if isinstance(tree, surface.Definition) else None
        while isinstance(conclusion, surface.Abstraction | surface.Arrow):
            conclusion = conclusion.body
        if isinstance(conclusion, surface.Application) and conclusion.head.text.endswith("Mono"):
            text = module.text
            yield tree.name.text, f"{text[: start + tree.body.start]}●{text[start + tree.body.end :]}"


def test_the_corpus_is_proved_except_where_the_manual_says_why_not():
    outcomes = {}
    for path in map(Path, source_files(str(ROOT), Shares())):
        if "Mono ·" in path.read_text(encoding="utf-8"):
            buffer = Buffer(path, ROOT)
            for name, text in list(goals_of(buffer)):
                result = buffer.set(text).actions().get(TITLE)
                assert result is None or buffer.set(result).diagnostics() == []
                outcomes[path.relative_to(ROOT).with_suffix("").as_posix(), name] = result is not None
    assert len(outcomes) == 9
    assert [name for (_, name), proved in outcomes.items() if not proved] == ["monoFunctor"]


def test_the_proof_reads_like_one_written_by_hand(buffer):
    assert proof_in(buffer, f"{PAPER}{SCOTT}m ◂ Mono ·F = ●.") == (
        "Λ X. Λ Y. λ cast.\n  intrCast -(λ f. Λ Z. λ x. λ g. f ·Z x (λ y. g (elimCast -cast y))) -(λ _. β)"
    )


def test_it_uses_the_qualifiers_in_scope(buffer):
    proof = proof_in(buffer, f"import cast as C.\nimport mono as M.\n{SCOTT}m ◂ M.Mono ·F = ●.")
    assert "C.intrCast" in proof
    assert "C.elimCast" in proof


@pytest.mark.parametrize(
    "library",
    [
        pytest.param("import mono.\n", id="only Mono"),
        pytest.param(OWN_CAST + MONO, id="no functions"),
        pytest.param(OWN_CAST.replace("f ≃ λ x. x", "λ x. x ≃ f") + MONO, id="flipped"),
        pytest.param("Cast ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. Π a: A. ι b: B. {b ≃ a}.\n" + MONO, id="pointwise"),
        pytest.param(OWN_CAST + MONO + "elimCast ◂ ∀ A: ★. A ➔ A = Λ A. λ a. a.\n", id="a false friend"),
        pytest.param(
            OWN_CAST + MONO + "opaque elimCast ◂ ∀ A: ★. ∀ B: ★. Cast ·A ·B ➾ A ➔ B"
            " = Λ A. Λ B. Λ c. φ c.2 - c.1 {λ x. x}.\n",
            id="opaque",
        ),
    ],
)
def test_it_falls_back_on_the_definition_of_casts(buffer, library):
    text = f"{library}{SCOTT}m ◂ ∀ G: ★ ➔ ★. Mono ·G ➾ Mono ·(λ X: ★. G ·(F ·X)) = ●."
    assert "φ" in proof_in(buffer, text)


def test_it_knows_functions_on_casts_by_their_types(buffer):
    library = f"""{OWN_CAST}{MONO}
    make ◂ ∀ A: ★. ∀ B: ★. Π f: A ➔ B. {{f ≃ λ x. x}} ➔ Cast ·A ·B
      = Λ A. Λ B. λ f. λ e. [φ e - f {{λ x. x}}, β].
    use ◂ ∀ A: ★. ∀ B: ★. Cast ·A ·B ➾ A ➔ B = Λ A. Λ B. Λ c. φ c.2 - c.1 {{λ x. x}}.
    """
    proof = proof_in(buffer, library + "m ◂ Mono ·(λ X: ★. X)\n= ●.")
    assert proof == "Λ A. Λ B. Λ cast. make (λ a. use -cast a) β"


def test_indexed_casts(buffer):
    text = """module m (I: ★) (next: I ➔ I).
    Cast ◂ (I ➔ ★) ➔ (I ➔ ★) ➔ ★ = λ A: I ➔ ★. λ B: I ➔ ★. ι f: ∀ i: I. A i ➔ B i. {f ≃ λ x. x}.
    Mono ◂ ((I ➔ ★) ➔ I ➔ ★) ➔ ★
      = λ F: (I ➔ ★) ➔ I ➔ ★. ∀ A: I ➔ ★. ∀ B: I ➔ ★. Cast ·A ·B ➾ Cast ·(F ·A) ·(F ·B).
    m ◂ ∀ G: (I ➔ ★) ➔ I ➔ ★. Mono ·G ➾
      Mono ·(λ R: I ➔ ★. λ i: I. ι r: R (next i). G ·(λ j: I. I ➔ R j) i) = ●."""
    assert "-(next i" in proof_in(buffer, text)


@pytest.mark.parametrize(
    ("text", "use"),
    [
        ("module m (G: ★ ➔ ★) {w: Mono ·G}.\nm ◂ Mono ·G = ●.", "elimCast -(w cast)"),
        ("m ◂ ∀ G: ★ ➔ ★. Mono ·G ➾ Mono ·(λ X: ★. G ·(G ·X)) = Λ G. Λ w. ●.", "(w cast)"),
        ("m ◂ Mono ·(λ X: ★. ∀ G: ★ ➔ ★. ∀ w: Mono ·G. G ·X) = ●.", "(w cast)"),
        (f"{SCOTT}w ◂ Mono ·F = ‹›.\nm ◂ Mono ·(λ X: ★. F ·(F ·X)) = ●.", "(w cast)"),
        (
            "module m (N: ★) (V: ★ ➔ N ➔ ★) {w: ∀ n: N. Mono ·(λ X: ★. V ·X n)}.\n"
            "m ◂ Mono ·(λ X: ★. Π k: N. V ·X k) = ●.",
            "(w -k cast)",
        ),
        (f"{LIST}m ◂ Mono ·List ➾ Mono ·(λ X: ★. ι xs: List ·X. {{xs ≃ nil}}) = ●.", "(m cast)"),
        (
            "import functor.\n"
            "module m (G: ★ ➔ ★) (map: Fmap ·G) {i: FmapId ·G map} {c: FmapCompose ·G map}.\n"
            "import functorThms.\nm ◂ Mono ·G = ●.",
            "(monoFunctor ·G map -i -c cast)",
        ),
    ],
)
def test_witnesses(buffer, text, use):
    by_hand = proof_in(buffer, f"{PAPER}{SCOTT}m ◂ Mono ·F = ●.")
    assert use in proof_in(buffer, PAPER + text.replace("‹›", by_hand))


@pytest.mark.parametrize(
    "text",
    [
        f"import recType.\n{SCOTT}r ◂ F ·(Rec ·F) ➔ Rec ·F = roll ·F -●.",
        f"{SCOTT}import scott/generic/encoding ·F -●.",
        f"{SCOTT}m ◂ Mono ·F = Λ A. Λ B. λ cast. ●.",
        "m ◂ ∀ X: ★. ∀ Y: ★. Y ➔ Y ➔ Mono ·(λ Z: ★. X ➔ Y ➔ Z) = Λ X. Λ Y. λ intrCast. λ elimCast. ●.",
        f"{SCOTT}m ◂ Mono ·F = [G ◂ ★ ➔ ★ = λ X: ★. F ·X] - χ (Mono ·G) - ●.",
    ],
)
def test_the_hole_may_stand_anywhere(buffer, text):
    assert "cast" in proof_in(buffer, PAPER + text)


def test_nested_intersections_do_not_multiply_the_proof(buffer):
    def size(depth):
        scheme = "X"
        for _ in range(depth):
            scheme = f"(Sum ·Unit ·{scheme})"
        proof = proof_in(buffer, f"{PAPER}import utils.\nm ◂ Mono ·(λ X: ★. {scheme}) = ●.")
        return proof.count("Λ")

    assert size(8) <= 2 * size(4)


def test_an_unfinished_proof_is_a_witness_only_for_a_hidden_structure(buffer):
    negative = f"{PAPER}N ◂ ★ ➔ ★ = λ X: ★. X ➔ X.\nw ◂ Mono ·N = ●.\nm ◂ Mono ·N = ‸●."
    assert TITLE not in buffer.set(negative).actions()
    hidden = f"{PAPER}{LIST}w ◂ Mono ·List = ●.\nm ◂ Mono ·(λ X: ★. List ·(List ·X)) = ‸●."
    assert "(w cast)" in buffer.set(hidden).actions()[TITLE]


@pytest.mark.parametrize(
    "marked",
    [
        "m ◂ Mono ·(λ X: ★. ‹X› ➔ X) = ●.",
        "F ◂ ★ ➔ ★ = λ R: ★. ∀ A: ★. (R ➔ A) ➔ ((‹R› ➔ A) ➔ A) ➔ A.\nm ◂ Mono ·F = ●.",
        "Not ◂ ★ ➔ ★ = λ Z: ★. ‹Z› ➔ ∀ A: ★. A.\nm ◂ Mono ·(λ X: ★. ι x: X. Not ·‹X›) = ●.",
        "module m (G: ★ ➔ ★) {w: Mono ·G}.\nF ◂ ★ ➔ ★ = λ X: ★. Π g: G ·‹X›. X.\nm ◂ Mono ·F = ●.",
        "module m (G: ★ ➔ ★).\nm ◂ Mono ·(λ X: ★. ι g: G ·X. ‹X› ➾ X) = ●.",
        "m ◂ Mono ·(λ X: ★. ∀ P: (‹X› ➔ X) ➔ ★. X) = ●.",
    ],
)
def test_the_diagnostic_points_at_the_negative_occurrence(buffer, marked):
    text, spans = "", []
    for part in with_header(PAPER + marked).split("‹"):
        name, bracket, rest = part.rpartition("›")
        spans += [(len(text), len(text) + len(name))] if bracket else []
        text += name + rest
    hole = explanation_in(buffer, text)
    assert [(each.start, each.end) for each in reversed(hole.related)] == spans
    assert "occurs negatively" in hole.message


@pytest.mark.parametrize(
    "declaration", ["module m (G: ★ ➔ ★).", "opaque G ◂ ★ ➔ ★ = λ X: ★. X.", "data G (A: ★): ★ = g: A ➔ G."]
)
def test_the_diagnostic_names_a_type_that_has_no_witness(buffer, declaration):
    hole = explanation_in(buffer, f"{PAPER}{declaration}\nm ◂ Mono ·(λ X: ★. G ·X) = ●.")
    assert "under `G`" in hole.message
    assert hole.related == ()


@pytest.mark.parametrize("text", ["import functor.\nm ◂ Fmap ·(λ X: ★. X ➔ X) = ‸●.", "m ◂ Mono ·● = ‸●."])
def test_other_goals_are_left_alone(buffer, text):
    assert TITLE not in buffer.set(PAPER + text).actions()
    assert not any("monoton" in each.message for each in buffer.diagnostics())


def test_the_diagnostic_names_what_the_proof_needs_in_scope(buffer):
    text = f"{PAPER}module m (A: ★).\nimport signatures/list as L ·A.\nm ◂ Mono ·L.ListF = ●."
    assert re.search(r"must mention `\w+` from (unit|sum|sigma).ced", explanation_in(buffer, text).message)
    assert "U.ChurchSum" in proof_in(buffer, f"import utils as U.\n{text}")


def test_the_command_line_names_the_occurrence(tmp_path):
    (tmp_path / "scheme.ced").write_text("module scheme. F ◂ ★ ➔ ★\n  = λ R: ★. R ➔ R.", encoding="utf-8")
    (tmp_path / "main.ced").write_text(
        "module main. import mono. import scheme. m ◂ Mono ·F = ●.", encoding="utf-8"
    )
    command = [sys.executable, "-m", "cedille_ls", "check", "--format", "json", "-I", ROOT, tmp_path]
    [hole] = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    assert hole["code"] == "hole"
    assert "`R` occurs negatively in `R ➔ R` (scheme.ced:2:13)" in hole["message"]


@pytest.mark.parametrize(
    ("other", "scheme"),
    [
        ("∀ A: ★. F ·A ➔ A ➔ A = Λ A. λ _. λ a. a", "(λ X: ★. X ➔ X)"),
        ("∀ A: ★. ∀ B: ★. A ➔ A = Λ A. Λ B. λ a. a", "F"),
    ],
)
def test_a_diagnostic_evaluates_no_names_that_it_does_not_need(buffer, monkeypatch, other, scheme):
    attempts = []
    attempt = Budget.attempt
    monkeypatch.setattr(Budget, "attempt", lambda *given: attempts.append(1) or attempt(*given))

    def work(count):
        others = "".join(f"d{n} ◂ {other}.\n" for n in range(count))
        buffer.set(with_header(f"{PAPER}{SCOTT}{others}m ◂ Mono ·{scheme} = ●."))
        attempts.clear()
        buffer.diagnostics()
        return len(attempts)

    assert work(1) == work(50) > 0
