"""Trying the mutants of some kernels, and holding the outcome against the list of harmless ones."""

import tomllib
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from tests.mutants.probes import Probe, import_from, mutate
from tests.mutants.trials import Trials, with_tests


@dataclass(frozen=True)
class Kernel:
    """`operators` is by the path of a file below `root`. Only a test in one of `tests` may kill a mutant."""

    name: str
    root: Path
    operators: dict
    tests: list[Path]
    prepare: Callable = lambda probe: None  # called in each fork, before its tests


def harmless_in(text):
    """The reason for each listed mutant."""
    return {
        name: each["reason"] for each in tomllib.loads(text).get("harmless", []) for name in each["mutants"]
    }


def campaign(kernels, harmless, *, chosen=lambda name: True, namespace=None, verbose=False):
    """Prints what is amiss and the scores. Gives the names that are in order, and those that are amiss."""
    probe, trees, mutants = Probe(), {}, {}
    for kernel in kernels:
        for label, operators in kernel.operators.items():
            path = (kernel.root / label).resolve()
            found, trees[path] = mutate(label, path.read_text(encoding="utf-8"), operators)
            mutants.setdefault(kernel.name, []).extend(found)
    import_from(trees, {"__probe__": probe, **(namespace or {})})
    amiss = sorted(harmless.keys() - {each.name for found in mutants.values() for each in found})
    settled = []
    for name in amiss:
        print(f"STALE     {name}  (there is no such mutant)")
    wanted = {name: [each for each in found if chosen(each.name)] for name, found in mutants.items()}
    kernels = [kernel for kernel in kernels if wanted[kernel.name]]
    if not kernels:
        raise SystemExit("no mutant is chosen")

    def score(kernel, items):
        own = [item for item in items if any(map(item.path.is_relative_to, kernel.tests))]
        trials = Trials(own, probe, kernel.prepare)
        count = Counter()
        for mutant in wanted[kernel.name]:
            verdict = trials.judge(mutant.name)
            how = verdict.how
            if mutant.name in harmless:
                how = "harmless" if how == "survived" else "STALE"
            elif how == "survived":
                how = "SURVIVED"
            count[how] += 1
            (amiss if how.isupper() else settled).append(mutant.name)
            if verbose or how not in ("killed", "harmless"):
                print(f"{how:9} {mutant.name}  (line {mutant.line}; {verdict.detail})", flush=True)
        killed = count.total() - count["harmless"] - count["SURVIVED"]
        return (
            f"{kernel.name}: {count.total()} mutants, {killed} killed "
            f"({count['hung']} by a hang), {count['harmless']} harmless, {count['SURVIVED']} survived"
        )

    paths = [path for kernel in kernels for path in kernel.tests]
    print(*with_tests(paths, lambda items: [score(kernel, items) for kernel in kernels]), sep="\n")
    return settled, amiss
