"""`python -m benchmarks.reproving`: how many of people's own proofs of equations `prove` finds again.

A proof counts if it is a named definition in a module that checks, its declared type unfolds to an
equation under `Π` and `∀`, and its body is more than binders and a `β`. The module is cut off after it, and
its whole body becomes a hole. It is found again if both kernels accept what `prove` puts there.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from cedille.core.budget import Budget
from cedille.core.terms import Thunk
from cedille.editing.vocabulary import Vocabulary
from cedille.project.diagnostics import diagnostics
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille.proving.computing.briefly import conclusion_of, equation_sides
from cedille.proving.methods import DEFAULT_EFFORT
from cedille.proving.prover import HoleAnswer, Prover
from cedille.proving.site import Verdict
from cedille.syntax import surface

CORPUS = Path(__file__).resolve().parents[1] / "corpus"
LIBRARIES = ("cedille/lib", "cedille/new-lib")


def is_reflexivity(body: surface.Node) -> bool:
    body = surface.unparenthesised(body)
    return (
        is_reflexivity(body.body) if isinstance(body, surface.Abstraction) else isinstance(body, surface.Beta)
    )


def is_proof_of_equation(tree: surface.Definition, here: Vocabulary, type_: Thunk) -> bool:
    return not is_reflexivity(tree.body) and equation_sides(here, conclusion_of(here, type_)) is not None


def problems(
    module: Module, counts: Callable[[surface.Definition, Vocabulary, Thunk], bool]
) -> Iterator[tuple[str, str]]:
    """The name of each definition that counts, and the module up to it, with a hole for its body."""
    for unit in module.units:
        tree = unit.declaration
        if not isinstance(tree, surface.Definition) or not tree.classifier:
            continue
        alias = unit.defines.get(tree.name.text)
        if alias and counts(tree, Vocabulary(module, unit, None, Budget()), alias.classifier()):
            yield tree.name.text, f"{module.text[: module.start_of(unit) + tree.classifier.end]} = ●.\n"


def attempt(project: Project, module: Module, text: str, effort: int) -> tuple[HoleAnswer, float]:
    """The answer for the hole in `text`, which has the imports of `module`, and the prover's CPU seconds."""
    limits = project.settings.limits
    cut = Module(module.path, module.shown_path, limits.nesting, tracing=True)
    cut.set_text(text, lambda: None)
    interfaces = zip(cut.imports, [each.interface for each in module.imports], strict=False)
    cut.check(dict(interfaces), limits.steps, True, lambda: None)
    start = time.process_time()
    return next(Prover(project, cut, effort).answers()), time.process_time() - start


def has_errors(project: Project, module: Module) -> bool:
    project.check([module])
    return any(each.is_error for each in diagnostics(project, module))


def report(name: str, answer: HoleAnswer, seconds: float, *, shows_text: bool) -> None:
    shown = " ".join(answer.text.split()) * shows_text
    print(f"{answer.result:<8}{seconds:5.1f} s  {name}  {shown}".rstrip(), flush=True)


def results(folder: Path, effort: int, only: list[str]) -> Iterator[tuple[str, HoleAnswer, float]]:
    project = Project(Settings(import_paths=(str(folder),)))
    for path in sorted(folder.rglob("*.ced")):
        module = project.module(str(path))
        for proof, text in () if has_errors(project, module) else problems(module, is_proof_of_equation):
            name = f"{path.relative_to(folder.parent)}:{proof}"
            if any(each in name for each in only):
                yield name, *attempt(project, module, text, effort)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.reproving", description=__doc__)
    parser.add_argument("--libraries", type=Path, help="a folder with a checkout cedille")
    parser.add_argument("--effort", type=int, default=DEFAULT_EFFORT, help="as for `prove`")
    parser.add_argument("--only", nargs="+", default=[""], help="parts of the `path:name`s to try")
    parser.add_argument("--show", action="store_true", help="print each proof, or where the search stuck")
    arguments = parser.parse_args()
    folders = [CORPUS, *[arguments.libraries.resolve() / each for each in LIBRARIES if arguments.libraries]]
    counts, slowest = {folder.name: list[bool]() for folder in folders}, 0.0
    for folder in folders:
        for name, answer, seconds in results(folder, arguments.effort, arguments.only):
            counts[folder.name].append(answer.result is Verdict.PROVED)
            slowest = max(slowest, seconds)
            report(name, answer, seconds, shows_text=arguments.show)
    counts["all"] = [each for found in counts.values() for each in found]
    print(", ".join(f"{name} {sum(found)} of {len(found)}" for name, found in counts.items()))
    print(f"The slowest took {slowest:.1f} s.")


if __name__ == "__main__":
    main()
