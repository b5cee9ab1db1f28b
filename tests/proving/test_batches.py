"""Many holes in one declaration."""

from unittest.mock import patch

from cedille.project import module
from tests.support.proving import attempt, proof


def cases(count):
    names = [f"c{each}" for each in range(count)]
    return (
        f"data Many: ★ = {' | '.join(f'{each}: Many' for each in names)}.\n"
        f"all ◂ Π m: Many. {{m ≃ m}} = λ m. σ m {{ {' '.join(f'| {each} ➔ ●' for each in names)} }}."
    )


def lets(count):
    return f"all ◂ {{up ≃ up}} = {'[h ◂ {up ≃ up} = ●] - ' * count}β."


def test_the_text_that_is_checked_grows_as_the_holes_do():
    def checked(source):
        with patch.object(module, "check_piece", wraps=module.check_piece) as check:
            proof(source)
        return sum(len(call.args[0].text) for call in check.call_args_list if "all ◂" in call.args[0].text)

    for shape in cases, lets:
        assert checked(shape(32)) < 6 * checked(shape(8))


def test_each_proof_of_a_batch_gets_the_parentheses_that_it_needs():
    claim = "(Count ➔ {up ≃ up})"
    text = proof(f"f ◂ {f'{claim} ➔ ' * 5}Flag = {'λ _. ' * 5}up.\n_ ◂ Flag = f ● ● ● (●) ●.")
    assert (text.count("(λ"), "((" in text.partition("= f")[2]) == (4, False)  # the last needs none


def test_one_proof_that_would_cause_an_error_does_not_hold_back_its_batch():
    source = (
        "fourth ◂ {up ≃ up} = (λ a: {up ≃ up}. λ b: {up ≃ up}. λ c: {up ≃ up}. λ d: {up ≃ up}. d) ● ● ● ●.\n"
        "_ ◂ {fourth ≃ up} = β."
    )
    assert [each.result for each in attempt(source)[0]] == ["proved", "proved", "proved", "unknown"]


def test_a_later_hole_uses_the_new_lemmas_of_an_earlier_one():
    claim = "(Π m: Count. Π n: Count. {sum m n ≃ sum n m})"
    kinds = "λ a: {up ≃ up}. λ b: {up ≃ up}."
    answers, _ = attempt(f"_ ◂ Flag = ({kinds} λ c: {claim}. λ d: {claim}. up) ● ● ● ●.")
    assert [(each.result, bool(each.lemmas)) for each in answers[2:]] == [("proved", True), ("proved", False)]


def test_no_proof_uses_a_local_lemma_that_keeps_its_hole():
    answers, _ = attempt("_ ◂ {up ≃ down} = [a ◂ {up ≃ up} = ●] - [b ◂ {up ≃ down} = ●] - ●.", effort=50_000)
    assert [each.result == "proved" for each in answers] == [True, False, False]
