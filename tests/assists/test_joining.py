"""Definitions that need each other are joined with `&`. The cursor is at `‸`."""

import pytest

from tests.support.actions import BOOL, NAT

MARK = "{-# extended #-}\n"
TOP = f"module main.\n{NAT}{BOOL}data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.\n"
PING = "ping : Nat ➔ Bool = λ n. σ n { zero ➔ true | suc k ➔ ‸pong k }.\n"
PONG = "pong : Nat ➔ Bool = λ n. σ n { zero ➔ false | suc n ➔ ping n }.\n"
JOINED = """ping : Nat ➔ Bool
  | zero ➔ true
  | suc k ➔ pong k
& pong : Nat ➔ Bool
  | zero ➔ false
  | suc n ➔ ping n.
"""


def joins(buffer, text):
    return [after for title, after in buffer.set(text).actions().items() if title.startswith("Join")]


def joined(buffer, text, mark="", left=()):
    [after] = joins(buffer, mark + TOP + text)
    assert [each.code for each in buffer.set(after).diagnostics()] == list(left)
    assert after.startswith(MARK + TOP)
    return after.removeprefix(MARK + TOP)


@pytest.mark.parametrize("mark", ["", MARK])
def test_matches_become_clauses(buffer, mark):
    assert joined(buffer, PING + PONG, mark) == JOINED


def test_the_title_names_them_and_the_mark(buffer):
    assert "Join ping and pong with &, and add the mark" in buffer.set(TOP + PING + PONG).actions()


def test_line_ends_are_the_files(buffer):
    [after] = joins(buffer, (TOP + PING + PONG).replace("\n", "\r\n"))
    assert after == (MARK + TOP + JOINED).replace("\n", "\r\n")


def test_clauses_stay_as_they_are(buffer):
    before = JOINED.replace("pong k\n& ", "‸pong k.\n")
    assert joined(buffer, before, MARK) == JOINED


def test_a_third_joins_two_that_are_joined(buffer):
    two = JOINED.replace("ping n", "‸pang n")
    after = joined(buffer, two + "pang : Nat ➔ Bool | 0 ➔ true | suc n ➔ ping n.\n", MARK)
    assert after.endswith("| suc n ➔ pang n\n& pang : Nat ➔ Bool | 0 ➔ true | suc n ➔ ping n.\n")


@pytest.mark.parametrize("at", ["b", "c"])
def test_a_longer_circle_is_joined_from_any_of_its_errors(buffer, at):
    pairs = zip("abc", "bca", strict=True)
    text = "".join(f"{f} : Nat ➔ Nat = λ n. σ n {{ zero ➔ zero | suc k ➔ {g} k }}.\n" for f, g in pairs)
    assert joined(buffer, text.replace(f"➔ {at} k", f"➔ ‸{at} k")).count("\n& ") == 2


def test_comments_are_kept(buffer):
    before = """-- First.
ping : Nat ➔ Bool = λ n. -- on n
  σ n {
  -- base
  | zero ➔ {- yes -} true -- done
  | suc k ➔ ‸pong {- less -} k -- on
  }. -- end

-- Second.
pong : Nat ➔ Bool = λ n. σ n { zero ➔ false | suc n ➔ ping n -- back
  }. -- last
"""
    after = """-- First.
ping : Nat ➔ Bool -- on n
  -- base
  | zero ➔ {- yes -} true -- done
  | suc k ➔ pong {- less -} k -- on -- end

-- Second.
& pong : Nat ➔ Bool
  | zero ➔ false
  | suc n ➔ ping n. -- back -- last
"""
    assert joined(buffer, before) == after


def test_what_stands_between_goes_above_if_they_need_it_and_else_below(buffer, tmp_path):
    (tmp_path / "other.ced").write_text("module other.\nId : ★ = ∀ X: ★. X ➔ X.", encoding="utf-8")
    needed, user = "import other.\n-- Needed.\nno : Bool = false.\n", "-- A user.\nyes : Bool = ping zero.\n"
    after = joined(buffer, PING + user + needed + PONG.replace("false", "no"))
    assert after == needed + JOINED.replace("false", "no") + user


def test_declarations_on_one_line(buffer):
    after = joined(buffer, f"{PING.strip()} yes = ping zero. {PONG.strip()} no = pong zero.")
    assert after.split() == f"{JOINED} yes = ping zero. no = pong zero.".split()


def test_a_recursion_becomes_calls(buffer):
    before = """walk : ∀ A: ★. Nat ➔ List ·A ➔ Bool ➔ Nat = Λ A. λ n. λ xs. λ b. μ ih. xs {
  | nil ➔ n
  | cons x r ➔ σ b { true ➔ ih r | false ➔ ‸skip ·A (to/List ·A -isType/ih r) }
  }.
skip : ∀ A: ★. List ·A ➔ Nat = Λ X. λ xs. σ xs { nil ➔ zero | cons x r ➔ walk ·X zero r true }.
"""
    after = joined(buffer, before)
    assert "| n, cons x r, b ➔ σ b { true ➔ walk n r b | false ➔ skip ·A r }\n&" in after
    assert after.endswith("| cons x r ➔ walk ·A zero r true.\n")


def test_a_match_stays_if_its_subject_is_used(buffer):
    after = joined(buffer, PING.replace("true", "σ n { zero ➔ true | suc _ ➔ false }") + PONG)
    assert after.startswith("ping : Nat ➔ Bool\n  | n ➔ σ n { zero ➔ σ n {")


def test_a_call_is_not_written_where_its_arguments_are_hidden(buffer):
    text = """f : Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. n { zero ➔ m | suc k ➔ [m = ‸g k] - ih k }.
g : Nat ➔ Nat = λ n. σ n { zero ➔ zero | suc k ➔ f k k }."""
    assert not joins(buffer, TOP + text)


def test_datatypes_share_their_parameters(buffer):
    before = """data Rose (A: ★): ★ = rose: A ➔ List ·(‸Bush ·A) ➔ Rose. -- one
-- Many.
data Bush (A: ★): ★ =
  | bare: Bush
  | grow: Rose ·A ➔ Bush ➔ Bush.
"""
    after = """data Rose (A: ★): ★ = rose: A ➔ List ·Bush ➔ Rose -- one
-- Many.
& Bush: ★ =
  | bare: Bush
  | grow: Rose ➔ Bush ➔ Bush.
"""
    assert joined(buffer, before) == after


def test_a_hole_and_an_error_elsewhere_are_no_obstacle(buffer):
    text = PING + PONG.replace("false", "●") + "wrong : Nat = true.\n"
    assert "| zero ➔ ●" in joined(buffer, text, left=["hole", "type"])


@pytest.mark.parametrize(
    "text",
    [
        PING + PONG.replace("ping n", "ping (suc n)"),
        PING + PONG + "lie : {ping (suc zero) ≃ true} = β.",
        "data A: ★ = a: (‸B ➔ Nat) ➔ A.\ndata B: ★ = b: A ➔ B.",
        "data A: ★ = a: ‸B zero ➔ A.\ndata B: Nat ➔ ★ = b: A ➔ B zero.",
        "data A: ★ = a: ‸B ➔ A.\nB : ★ = List ·A.",
        "a : Nat = ‸b.\nb : Nat = a.",
        "ping = λ n: Nat. ‸pong n.\n" + PONG,
    ],
)
def test_nothing_is_joined_that_would_check_worse(buffer, text):
    assert not joins(buffer, TOP + text)
