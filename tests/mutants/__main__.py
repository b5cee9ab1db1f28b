"""Weaken each side condition of both kernels in turn, and see that a test of that kernel fails."""

import argparse
import re
import sys
from pathlib import Path

from tests.mutants import explicit
from tests.mutants import weakenings as weaken
from tests.mutants.campaign import Kernel, campaign, harmless_in
from tests.mutants.isolation import first_kernel_alone

HERE = Path(__file__).resolve().parent
TESTS = HERE.parent
SOURCE = TESTS.parent / "kernel" / "cedille"
SETTLED = TESTS.parent / ".pytest_cache" / "mutants"


def _files(folder, operators, but=()):
    paths = sorted((SOURCE / folder).glob("*.py"))
    return {f"{folder}/{path.name}": operators for path in paths if path.name not in but}


_NO_RULES = [
    "unknown_types.py",  # only proposes
    "advice.py",  # these three only word errors that are reported either way
    "goal_advice.py",
    "excerpts.py",
]
_CHECKS = [weaken.conditions, weaken.premises, weaken.assumptions]
FIRST = {
    **_files("check", _CHECKS, _NO_RULES),
    "judging/declarations.py": _CHECKS,
    "check/shapes.py": [weaken.partial_conditions],
    "check/positivity.py": [weaken.conditions, weaken.polarities],
    "core/conversion.py": [weaken.partial_conditions, weaken.comparisons],
    "core/written_alike.py": [weaken.partial_conditions],
    "core/separation.py": [weaken.conditions],
    "core/evaluation.py": [weaken.partial_conditions, weaken.views],
    "core/machine.py": [weaken.partial_conditions],
    "core/erasure.py": [weaken.conditions],
    "core/traversal.py": [weaken.subterms],
}
_RULES = [weaken.conditions, explicit.premises, explicit.erasures, explicit.scopes]
_PAIRS = [weaken.comparisons, explicit.named_pairs]
_POSITIVITY = [explicit.signs, explicit.places, explicit.keys, explicit.confirmations]
SECOND = {
    **_files("verifier", _RULES, ["budget.py", "printing.py"]),
    "verifier/syntax.py": [explicit.free_variables],
    "verifier/values.py": [explicit.opacity, explicit.keys],
    "verifier/context.py": [*_RULES, explicit.forgetting],
    "verifier/datatypes.py": [*_RULES, explicit.places],
    "verifier/conversion.py": [weaken.partial_conditions, *_PAIRS, explicit.keys],
    "verifier/guessing.py": [weaken.conditions, *_PAIRS],
    "verifier/reduction.py": [weaken.partial_conditions, weaken.views, explicit.confirmations],
    "verifier/separation.py": [weaken.searching_conditions, explicit.confirmations],
    "verifier/positivity.py": [weaken.partial_conditions, *_POSITIVITY],
}
_OF_THE_FIRST = [
    *(TESTS / folder for folder in ("check", "core", "syntax", "printing")),
    # The others of this folder need the second kernel on.
    *(TESTS / "judging" / f"test_{name}.py" for name in ("language_reference", "mutations", "root_causes")),
]
KERNELS = [
    Kernel("first kernel", SOURCE, FIRST, _OF_THE_FIRST, first_kernel_alone),
    Kernel("second kernel", SOURCE, SECOND, [TESTS / "verifier"]),
]
# What a mutant may call, though its own file does not import it.
BORROWED = {
    "anything": lambda: sys.modules["cedille.check.context"].anything(),
    "kind_of": lambda *arguments: sys.modules["cedille.verifier.kinding"].kind_of(*arguments),
    "identity_term": lambda: sys.modules["cedille.verifier.syntax"].IDENTITY,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mutants", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression to find in a mutant's name")
    parser.add_argument("--survivors", action="store_true", help="only those not yet killed or listed")
    parser.add_argument(
        "--verbose", action="store_true", help="show every mutant, and the test that kills it"
    )
    options = parser.parse_args()
    last = set(SETTLED.read_text(encoding="utf-8").splitlines()) if SETTLED.exists() else set()

    def chosen(name):
        return re.search(options.only, name) and (name not in last or not options.survivors)

    sys.path.insert(0, str(SOURCE.parent))
    harmless = harmless_in((HERE / "harmless.toml").read_text(encoding="utf-8"))
    settled, amiss = campaign(KERNELS, harmless, chosen=chosen, namespace=BORROWED, verbose=options.verbose)
    SETTLED.parent.mkdir(exist_ok=True)
    SETTLED.write_text("\n".join(last.union(settled).difference(amiss)), encoding="utf-8")
    return 1 if amiss else 0


sys.exit(main())
