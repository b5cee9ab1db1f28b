"""Random datatypes. Their clients state the types and the laws, and share no code with the encoder."""

from dataclasses import dataclass

import pytest
from hypothesis import given, settings

from tests.support.choices import choices
from tests.support.encoding import NAT, client_errors, encoded

# Many are names that the stages or the support modules have too.
TYPES = ["D", "Rec", "Cast", "View", "cast", "Mono", "Top", "M", "R", "X", "Stages", "DF", "Δ'"]
CONSTRUCTORS = ["c", "C", "f", "x", "roll", "layer", "value", "N", "cF", "ifC", "sub", "a-b", "γ", "recD"]
# Each as it is declared, as a type takes it, and as a term does.
PARAMETERS = [
    ("(A: ★)", " ·A", " ·A"),
    ("(F: ★ ➔ ★)", " ·F", " ·F"),
    ("(p: Nat)", " p", " p"),
    ("{q: Nat}", " q", " -q"),
]


@dataclass
class Argument:
    """`@` in `type` is the datatype. `hypothesis` and `call` have `%` for the motive or the recursion."""

    name: str
    mark: str
    type: str
    hypothesis: str = ""
    call: str = ""

    def binder(self):
        return f"{'∀' if self.mark else 'Π'} {self.name}: {self.type}. "


def random_argument(rng, name, earlier, parameters, index, functions):
    mark = rng.choice(["", "", "", "-"])
    plain = ["Nat", "(Nat ➔ Nat)"] + [f"{{{each.name} ≃ zero}}" for each in earlier if each.mark != "·"]
    plain += [each.name for each in earlier if each.mark == "·"]
    plain += [
        text
        for letter, text in zip("AFpq", ["A", "F ·Nat", "{p ≃ p}", "{q ≃ zero}"], strict=True)
        if any(each[0][1] == letter for each in parameters)
    ]
    roll, at = rng.random(), index(earlier)
    if roll < 0.35:
        return Argument(name, mark, f"@{at}", f"%{at} {name}", f"(% {name})")
    if roll < 0.5 and functions:
        binders = "Π k: Nat. ∀ j: Nat. "
        return Argument(
            name, mark, f"({binders}@{at})", f"({binders}%{at} ({name} k -j))", f"(λ k. % ({name} k))"
        )
    return Argument(name.upper(), "·", "★") if roll > 0.9 else Argument(name, mark, rng.choice(plain))


def random_datatype(rng, is_scott):
    """The declaration, and a client."""
    name, is_indexed = rng.choice(TYPES), is_scott and rng.random() < 0.4
    parameters = rng.sample(PARAMETERS, rng.randrange(4))
    declared, to_type, to_term = (
        "".join(each[at] + " " * (not at) for each in parameters) for at in range(3)
    )
    kept = " p" * (PARAMETERS[2] in parameters)

    def index(earlier):
        numbers = ["zero", *(each.name for each in earlier if each.type == "Nat")]
        return f" (suc {rng.choice(numbers)})" if is_indexed else ""

    constructors = []
    for constructor in rng.sample(CONSTRUCTORS, rng.randrange(5)):
        arguments = []
        for number in range(rng.randrange(5)):
            arguments.append(random_argument(rng, f"v{number}", arguments, parameters, index, is_scott))
        constructors.append((constructor, arguments, index(arguments)))

    types = ["".join(map(Argument.binder, arguments)) + f"@{at}" for _, arguments, at in constructors]
    written = " | ".join(f"{each[0]}: {type_}" for each, type_ in zip(constructors, types, strict=True))
    kind = "Nat ➔ ★" if is_indexed else "★"
    source = f"module main.\n{NAT}data {name} {declared}: {kind} = {written.replace('@', name)}.\n"

    lines = [f"_ ◂ {kind} = @."]
    lines += [f"_ ◂ {type_} = {each[0]}{to_term}." for each, type_ in zip(constructors, types, strict=True)]
    cases = [f"s{number}" for number in range(len(constructors))]
    for principle in ("case", "ind"):
        call = f"{principle}{name}{kept} {' '.join(cases)}"
        stated = "∀ P: Π i: Nat. @ i ➔ ★. " if is_indexed else "∀ P: @ ➔ ★. "
        for case, (constructor, arguments, at) in zip(cases, constructors, strict=True):
            recursive = [each for each in arguments if each.hypothesis and principle == "ind"]
            assumed = "".join(f"{each.hypothesis} {'➾' if each.mark else '➔'} " for each in recursive)
            built = constructor + to_term + "".join(f" {each.mark}{each.name}" for each in arguments)
            stated += f"({''.join(map(Argument.binder, arguments))}{assumed}P{at} ({built})) ➔ ".replace(
                "%", "P"
            )
            names = [each.name for each in arguments if not each.mark]
            binders = "".join(f"λ {each}. " for each in [*cases, *names])
            calls = [each.call.replace("%", call) for each in recursive if not each.mark]
            left, right = f"{call} ({constructor}{kept} {' '.join(names)})", " ".join([case, *names, *calls])
            lines.append(f"_ ◂ {{ {binders}{left} ≃ {binders}{right} }} = β.")
            if is_scott and principle == "case":
                plain = "".join(f"λ {each}. " for each in [*names, *cases]) + right
                lines.append(f"_ ◂ {{ {constructor}{kept} ≃ {plain} }} = β.")
        stated += "∀ i: Nat. Π t: @ i. P i t" if is_indexed else "Π t: @. P t"
        lines.append(f"_ ◂ {stated} = {principle}{name}{to_term}.")
    body = "\n".join(lines).replace("@", f"({name}{to_type})")
    return source, f"import Nat.\nimport {name}.\nmodule main {declared}.\n{body}\n"


@pytest.mark.parametrize("encoding", ["scott", "parigot"])
@settings(max_examples=11)  # the first has no constructor
@given(rng=choices(120))
def test_a_client_can_state_the_types_and_the_laws(rng, encoding):
    source, client = random_datatype(rng, encoding == "scott")
    assert client_errors(client, encoded(source, encoding)) == [], source
