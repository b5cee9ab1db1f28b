"""`python -m benchmarks.predicates`: what `prove` makes of lemmas about inductive predicates.

Each lemma of each development has its whole proof made a hole in turn, with the earlier declarations in
scope. The statements of the groups `true` and `false` are given their definitions, and no lemma.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from benchmarks.proving import RIGHT, STATEMENTS
from benchmarks.reproving import attempt, has_errors, problems, report
from cedille.core.erasure import free_variables
from cedille.core.terms import Sort, Thunk
from cedille.editing.vocabulary import Vocabulary
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille.proving.methods import DEFAULT_EFFORT
from cedille.proving.site import Verdict
from cedille.syntax import surface

DEVELOPMENTS = sorted(Path(__file__).with_name("developments").glob("*.ced"))
EXERCISES = STATEMENTS / "predicates"


@dataclass(frozen=True)
class Problem:
    """`text` ends in the hole, and has the imports of `module`."""

    group: str
    name: str
    module: Module
    text: str
    right: str = Verdict.PROVED
    statement: str = ""

    @property
    def full_name(self) -> str:
        return f"{self.group}:{self.name}"

    @property
    def names(self) -> set[str]:
        return {self.group, self.name, self.full_name}


def is_lemma(_: surface.Definition, here: Vocabulary, type_: Thunk) -> bool:
    """Whether the type says something of a term that it binds."""
    return any(
        x.sort is Sort.TERM and x in free_variables(here.ctx.quote(rest), erased=False)
        for x, rest in here.telescope(type_)
    )


def checked(project: Project, path: Path) -> Module:
    module = project.module(str(path))
    if has_errors(project, module):
        sys.exit(f"{path} has errors")
    return module


def lemmas(project: Project) -> Iterator[Problem]:
    for path in DEVELOPMENTS:
        module = checked(project, path)
        for name, text in problems(module, is_lemma):
            yield Problem(path.stem, name, module, text)


def exercises(project: Project) -> Iterator[Problem]:
    """Each is named by its line."""
    module = checked(project, EXERCISES / "definitions.ced")
    for file, right in RIGHT.items():
        path = EXERCISES / file
        for line, statement in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            text = f"{module.text}goal ◂ {statement} = ●.\n"
            yield Problem(path.stem, str(line), module, text, right, statement)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.predicates", description=__doc__)
    parser.add_argument("names", nargs="*", help="those to try, such as lambda, leTrans, false or true:7")
    parser.add_argument("--effort", type=int, default=DEFAULT_EFFORT, help="as for `prove`")
    parser.add_argument("--show", action="store_true", help="print each proof, or where the search stuck")
    arguments = parser.parse_args()
    project, names = Project(Settings()), set(arguments.names)
    every = [*lemmas(project), *exercises(project)]
    if unknown := names.difference(*(each.names for each in every)):
        parser.error(f"nothing is named {', '.join(sorted(unknown))}")
    chosen = [each for each in every if not names or names & each.names]
    times, wrong = dict[str, float](), 0
    for (group, right), members in groupby(chosen, lambda each: (each.group, each.right)):
        hits = []
        for each in members:
            answer, seconds = attempt(project, each.module, each.text, arguments.effort)
            times[each.full_name] = seconds
            hits.append(answer.result == right)
            wrong += answer.result not in (right, Verdict.UNKNOWN)
            if arguments.show or not hits[-1]:
                title = f"{each.full_name}  {each.statement}".rstrip()
                report(title, answer, seconds, shows_text=arguments.show)
        print(f"{group}: {right} {sum(hits)} of {len(hits)}, {sum(hits) / len(hits):.0%}", flush=True)
    slowest = max(times, key=times.__getitem__)
    print(f"The slowest, {slowest}, took {times[slowest]:.1f} s.")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
