"""Random datatypes. Their clients state the types and the laws, and share no code with the encoder."""

import pytest
from hypothesis import given, settings

from tests.support.choices import choices
from tests.support.encoding import NAT, client_errors, encoded
from tests.support.random_datatypes import Argument, random_datatype


def client_of(datatype, is_scott):
    name, kind, constructors, types = datatype.name, datatype.kind, datatype.constructors, datatype.types
    to_type, to_term, kept, is_indexed = (
        datatype.to_type,
        datatype.to_term,
        datatype.kept,
        datatype.is_indexed,
    )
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
    return f"import Nat.\nimport {name}.\nmodule main {datatype.declared}.\n{body}\n"


@pytest.mark.parametrize("encoding", ["scott", "parigot"])
@settings(max_examples=11)  # the first has no constructor
@given(rng=choices(120))
def test_a_client_can_state_the_types_and_the_laws(rng, encoding):
    datatype = random_datatype(rng, encoding == "scott")
    source, client = f"module main.\n{NAT}{datatype.declaration()}", client_of(datatype, encoding == "scott")
    assert client_errors(client, encoded(source, encoding)) == [], source
