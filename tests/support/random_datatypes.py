"""Random datatypes, which may use `Nat`."""

from dataclasses import dataclass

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


@dataclass
class RandomDatatype:
    """Its parameters are `declared`, and passed `to_type`, `to_term` and, once erased, as `kept`.

    Each constructor is a name, its arguments, and the index of its result with a space before it.
    """

    name: str
    is_indexed: bool
    declared: str
    to_type: str
    to_term: str
    kept: str
    constructors: list

    @property
    def kind(self):
        return "Nat ➔ ★" if self.is_indexed else "★"

    @property
    def types(self):
        return ["".join(map(Argument.binder, arguments)) + f"@{at}" for _, arguments, at in self.constructors]

    def declaration(self, *, with_parameters=True):
        cases = [f"{each[0]}: {type_}" for each, type_ in zip(self.constructors, self.types, strict=True)]
        written = " | ".join(cases).replace("@", self.name)
        return f"data {self.name} {self.declared * with_parameters}: {self.kind} = {written}.\n"


def random_datatype(rng, is_scott):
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

    return RandomDatatype(name, is_indexed, declared, to_type, to_term, kept, constructors)
