"""Random datatypes, with random functions and facts. `compile_texts` checks the source and the result."""

import re

from hypothesis import given, settings

from tests.support.choices import choices
from tests.support.compiling import compile_texts
from tests.support.encoding import LIST, NAT
from tests.support.random_datatypes import Argument, random_datatype

BASE = f"module base.\n{NAT}{LIST}"
# Each is only taken apart, by the function in its `call`.
CONTAINERS = [
    ("List ·(@#)", "(σ $ { nil ➔ zero | cons first _ ➔ % first })"),
    ("List ·(@#)", "(μ go. $ { cons first rest ➔ σ (% first) { zero ➔ go rest | suc k ➔ k } | nil ➔ zero })"),
    ("((@# ➔ Nat) ➔ Nat)", "($ (λ inner. % inner))"),
]


def add_containers(rng, datatype):
    for _, arguments, _ in datatype.constructors:
        if rng.random() > 0.6:
            type_, call = rng.choice(CONTAINERS)
            index = " zero" * datatype.is_indexed
            call = call.replace("$", "held").replace("%", "%" + index.replace(" ", " -"))
            arguments.append(Argument("held", "", type_.replace("#", index), call=call))


def typed_call(argument):
    """A number, from the recursion `%` on a subterm in the argument."""
    if not argument.hypothesis:
        return argument.call
    index = argument.type.partition("@")[2].removesuffix(")" * argument.type.startswith("(")).strip()
    subterm = f"({argument.name} zero -zero)" if argument.type.startswith("(") else argument.name
    return f"(% {'-' * bool(index)}{index} {subterm})"


class Client:
    def __init__(self, rng, datatype):
        self.rng, self.datatype = rng, datatype
        self.every, self.taken = ("∀ i: Nat. ", "Λ i. ") if datatype.is_indexed else ("", "")
        self.type = f"({datatype.name}{datatype.to_type})"

    def define(self, name, claim, keyword, body):
        """By a match on `t`, with the cases in any order."""
        cases = [
            f"{c}{''.join(f' {it.mark}{it.name}' for it in arguments)} ➔ {body(c, arguments)}"
            for c, arguments, _ in self.datatype.constructors
        ]
        cases, subject = self.rng.sample(cases, len(cases)), self.type + " i" * bool(self.every)
        motive = f"@({self.every.replace('∀', 'λ')}λ t: {subject}. {claim})" * self.rng.randrange(2)
        match = f"{keyword} t {motive} {{ {' | '.join(cases)} }}"
        return f"{name} ◂ {self.every}Π t: {subject}. {claim} = {self.taken}λ t. {match}."

    def recursion(self):
        """A function that follows one path, its rules on open terms, and its value by induction."""
        calls = {
            c: self.rng.choice([*(it for it in arguments if it.call and not it.mark), None])
            for c, arguments, _ in self.datatype.constructors
        }
        bodies = {c: typed_call(it) if it else "zero" for c, it in calls.items()}
        yield self.define("follow", "Nat", "μ ih.", lambda c, _: bodies[c].replace("%", "ih"))
        for c, arguments, _ in self.datatype.constructors:
            binders = "".join(f"λ {it.name}. " for it in arguments if not it.mark)
            right = re.sub(r" -\(suc \w+\)", "", bodies[c]).replace("%", "follow")  # an index may be erased
            yield f"_ ◂ {{ {binders}follow {self.built(c, arguments)} ≃ {binders}{right} }} = β."
        if all(it.hypothesis for it in calls.values() if it):
            proofs = {c: f"ρ {bodies[c].replace('%', 'ih')} - β" if it else "β" for c, it in calls.items()}
            yield self.define("_", "{follow t ≃ zero}", "μ ih.", lambda c, _: proofs[c])

    def analysis(self):
        numbers = {c: self.rng.choice(["zero", "suc zero"]) for c, _, _ in self.datatype.constructors}
        yield self.define("tag", "Nat", "σ", lambda c, _: numbers[c])
        claim = "{σ (tag t) { zero ➔ zero | suc k ➔ k } ≃ zero}"
        yield self.define("_", claim, self.rng.choice(["σ", "μ ih."]), lambda *_: "β")
        if len(numbers) > 1:
            sides = [
                "".join(f"λ {it.name}. " for it in arguments if not it.mark) + self.built(c, arguments)
                for c, arguments, _ in self.rng.sample(self.datatype.constructors, 2)
            ]
            left, right = (f"({it}){' zero' * it.count('λ')}" for it in sides)
            yield f"_ ◂ {{ {left} ≃ {right} }} ➔ ∀ Y: ★. Y = λ e. δ - e."

    def built(self, c, arguments):
        return f"({c}{self.datatype.kept}{''.join(f' {it.name}' for it in arguments if not it.mark)})"


def random_modules(rng):
    """The parameters are the datatype's own, or else its module's."""
    datatype, are_own = random_datatype(rng, True), rng.random() < 0.5
    add_containers(rng, datatype)
    header = f"import base.\nmodule declared {datatype.declared * (not are_own)}.\n"
    client = Client(rng, datatype)
    lines = ["import base.", "import declared.", f"module main {datatype.declared}."]
    return {
        "main": "\n".join([*lines, *client.recursion(), *client.analysis()]),
        "declared": header + datatype.declaration(with_parameters=are_own),
        "base": BASE,
    }


@settings(max_examples=8)  # the first has no constructor
@given(rng=choices(200))
def test_random_functions_and_facts_compile(rng):
    assert " ◂ " in compile_texts(**random_modules(rng))["declared"]
