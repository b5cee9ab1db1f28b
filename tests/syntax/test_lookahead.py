"""Looking one character ahead changes nothing that a plain packrat parse would give."""

from pathlib import Path
from random import Random

import pytest

from cedille.syntax import DEFAULT_NESTING, lookahead, surface, tokens
from cedille.syntax.document import Document
from cedille.syntax.parser import ParseFailure, parse_declaration
from tests.judging.test_mutations import SYMBOLS, mutated
from tests.support.checking import CORPUS

READ_TWICE = ["a = σ (f x) y.", "a = σ σ σ x { c ➔ σ }.", "a = σ β { c x ➔ (x) | d ➔ y }.", "a = σ (f x) y )"]


def shape(part):
    if isinstance(part, surface.Node):
        return type(part), [shape(getattr(part, field)) for field in part.__match_args__]
    return [shape(each) for each in part] if isinstance(part, list) else part


def outcome(text, nesting):
    try:
        return shape(parse_declaration(text, nesting=nesting))
    except ParseFailure as failure:
        return failure.start, failure.end, failure.code, failure.message


def test_trees_and_failures_are_those_of_a_packrat_parse(monkeypatch):
    random, texts = Random(1), list(READ_TWICE)
    for file in sorted(Path(CORPUS).rglob("*.ced")):
        document = Document(DEFAULT_NESTING)
        document.update(file.read_text(encoding="utf-8"))
        texts += [piece.text for piece in document.pieces]
    texts += [mutated(random, text) for text in texts * 2]
    inputs = [(text, random.choice([DEFAULT_NESTING, DEFAULT_NESTING, 4])) for text in texts]
    found = [outcome(*each) for each in inputs]

    class Packrat(lookahead.Attempt):
        def __init__(self, text, start, origin, nesting, poll, horizon):
            super().__init__(text, start, origin, nesting, poll, 0)

    monkeypatch.setattr(lookahead, "Attempt", Packrat)
    assert found == [outcome(*each) for each in inputs]


def test_a_token_knows_all_that_it_can_start_with():
    samples = [*SYMBOLS, "close", "../a", *map(chr, range(0x400))]
    for name, token in tokens.named_tokens().items():
        assert {each[0] for each in token.texts or filter(token.find, samples)} <= token.starts, name


@pytest.mark.parametrize(("before", "after"), [("σ (", ")"), ("σ β { c ➔ ", " | d ➔ y }"), ("σ (", "")])
def test_what_is_read_twice_at_each_level_takes_linear_work(before, after, monkeypatch):
    made = []

    class Counted(lookahead.Attempt):
        def __setattr__(self, name, value):
            made.append(name)
            assert len(made) < 100_000
            super().__setattr__(name, value)

    def work(depth):
        made.clear()
        outcome(f"a = {before * depth}x{after * depth}.", DEFAULT_NESTING)
        return len(made)

    monkeypatch.setattr(lookahead, "Attempt", Counted)
    assert work(20) < 2.2 * work(10)
