"""Reading a .peg file into the expressions of tokens.py and lookahead.py.

The notation is Parsimonious's, with a rule to a line. Its own reader would take a tenth of a short check.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from cedille.syntax import lookahead, tokens
from cedille.syntax.lookahead import Predictive

_WORD = re.compile(r'#.*|("[^"]+"|\w+|\S)')
_REPEATS = {"?": (0, 1), "*": (0, float("inf")), "+": (1, float("inf"))}


class Rules(dict[str, Predictive]):
    """By name, each read when it is first asked for. They may recurse only through a `Nested` of `given`.

    A later line replaces an earlier one of the same name.
    """

    def __init__(self, source: str, given: Mapping[str, Predictive]) -> None:
        super().__init__(given)
        lines = [list(filter(None, _WORD.findall(line))) for line in source.splitlines()]
        self._bodies = {words[0]: words[2:] for words in lines if words}
        for each in given.values():
            each.resolve_refs(self)

    def __missing__(self, name: str) -> Predictive:
        rule = self[name] = self._choice([")", *reversed(self._bodies[name])])
        return rule

    # Each of these takes what it reads off the end of `words`.

    def _choice(self, words: list[str]) -> Predictive:
        """Up to and with a closing parenthesis."""
        members = [self._sequence(words)]
        while words.pop() == "/":
            members.append(self._sequence(words))
        return lookahead.OneOf(*members) if members[1:] else members[0]

    def _sequence(self, words: list[str]) -> Predictive:
        make = lookahead.Guarded if words[-1].startswith("STARTS_") else lookahead.Sequence
        members = []
        while words[-1] not in ("/", ")"):
            members.append(self._term(words))
        return make(*members) if members[1:] else members[0]

    def _term(self, words: list[str]) -> Predictive:
        word = words.pop()
        if word == "!":
            return lookahead.Not(self._term(words), negative=True)
        if word == "(":
            term = self._choice(words)
        else:
            term = tokens.literal(word[1:-1]) if word.startswith('"') else self[word]
        if words[-1] not in _REPEATS:
            return term
        least, most = _REPEATS[words.pop()]
        return lookahead.Quantifier(term, min=least, max=most)
