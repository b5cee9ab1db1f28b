"""`python -m benchmarks.reproving`: how many of people's own proofs of equations `prove` finds again.

A proof counts if it is a named definition in a module that checks, its declared type unfolds to an
equation under `Π` and `∀`, and its body is more than binders and a `β`. The module is cut off after it, and
its whole body becomes a hole. It is found again if both kernels accept what `prove` puts there.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

from cedille.core.budget import Budget
from cedille.editing.vocabulary import Vocabulary
from cedille.project.diagnostics import diagnostics
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille.project.unit import Unit
from cedille.proving.methods import DEFAULT_EFFORT
from cedille.proving.prover import HoleAnswer, Prover
from cedille.proving.rules.goals import conclusion_of, equation_sides
from cedille.proving.site import Verdict
from cedille.syntax import surface

CORPUS = Path(__file__).resolve().parents[1] / "corpus"
LIBRARIES = ("cedille/lib", "cedille/new-lib")


def is_reflexivity(body: surface.Node) -> bool:
    body = surface.unparenthesised(body)
    return (
        is_reflexivity(body.body) if isinstance(body, surface.Abstraction) else isinstance(body, surface.Beta)
    )


def proofs(module: Module) -> Iterator[tuple[Unit, surface.Definition]]:
    for unit in module.units:
        tree = unit.declaration
        if not isinstance(tree, surface.Definition) or not tree.classifier or is_reflexivity(tree.body):
            continue
        if alias := unit.defines.get(tree.name.text):
            here, type_ = Vocabulary(module, unit, None, Budget()), alias.classifier()
            if equation_sides(here, conclusion_of(here, type_)):
                yield unit, tree


def attempt(project: Project, module: Module, body: int, effort: int) -> HoleAnswer:
    """With a hole at the offset `body`, and nothing after it."""
    limits = project.settings.limits
    cut = Module(module.path, module.shown_path, limits.nesting, tracing=True)
    cut.set_text(f"{module.text[:body]}●.\n", lambda: None)
    interfaces = zip(cut.imports, [each.interface for each in module.imports], strict=False)
    cut.check(dict(interfaces), limits.steps, True, lambda: None)
    return next(Prover(project, cut, effort).answers())


def results(folder: Path, effort: int, only: list[str]) -> Iterator[tuple[str, HoleAnswer, float]]:
    project = Project(Settings(import_paths=(str(folder),)))
    for path in sorted(folder.rglob("*.ced")):
        module = project.module(str(path))
        project.check([module])
        for unit, tree in (
            () if any(each.is_error for each in diagnostics(project, module)) else proofs(module)
        ):
            name = f"{path.relative_to(folder.parent)}:{tree.name.text}"
            if any(each in name for each in only):
                start = time.process_time()
                answer = attempt(project, module, module.start_of(unit) + tree.body.start, effort)
                yield name, answer, time.process_time() - start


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
            shown = " ".join(answer.text.split()) * arguments.show
            print(f"{answer.result:<8}{seconds:5.1f} s  {name}  {shown}".rstrip(), flush=True)
    counts["all"] = [each for found in counts.values() for each in found]
    print(", ".join(f"{name} {sum(found)} of {len(found)}" for name, found in counts.items()))
    print(f"The slowest took {slowest:.1f} s.")


if __name__ == "__main__":
    main()
