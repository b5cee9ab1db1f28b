"""`cedille-ls eval`."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

from cedille.analysis.evaluating.evaluator import Evaluator, LimitReached, Step
from cedille.analysis.evaluating.given_term import reaches_a_hole, read_term
from cedille.check.problems import Code
from cedille.project.depth import make_room
from cedille.project.diagnostics import Diagnostic
from cedille.project.sources import EXTENSION, is_source
from cedille.reduction.machine import Strategy
from cedille_ls.commands.check import check_files, count_files, has_errors, make_project, refuse
from cedille_ls.commands.reporting import Report, print_json, print_text

_TERM_AS_FILE = "<term>"


def run(arguments: argparse.Namespace) -> int:
    path, text = arguments.file, arguments.term
    if not os.path.exists(path):
        return refuse(f"{path}: no such file")
    if os.path.isdir(path) or not is_source(path):
        return refuse(f"{path}: is not a {EXTENSION} file")
    project = make_project(arguments, [path])
    project.other_uses.append(text)
    modules, reports = check_files(project, [path])
    if not has_errors(project, reports) or _has_only_holes(reports):
        found = read_term(project.module(path), text, project.settings.limits)
        if not (isinstance(found, Evaluator) and reaches_a_hole(found.term)):
            with _room_for_results(arguments.max_steps):
                errors = _evaluate(found, arguments) if isinstance(found, Evaluator) else found
            if not errors:
                return 0
            reports = [Report(_TERM_AS_FILE, text, errors)]
    if arguments.format == "json":
        print_json(reports)
    else:
        print_text(reports, count_files(project, [path], modules))
    return 1


def _has_only_holes(reports: list[Report]) -> bool:
    errors = [each for report in reports for each in report.diagnostics if each.is_error]
    return bool(errors) and all(each.may_be_only_a_hole for each in errors)


@contextmanager
def _room_for_results(steps: int) -> Iterator[None]:
    """A result can be as deep as the steps allow, and its size exponential in that."""
    frames, digits = sys.getrecursionlimit(), sys.get_int_max_str_digits()
    make_room(steps)
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.setrecursionlimit(frames)
        sys.set_int_max_str_digits(digits)


def _evaluate(evaluator: Evaluator, arguments: argparse.Namespace) -> list[Diagnostic]:
    """Print the result, or return why there is none."""
    strategy, as_json = Strategy(arguments.strategy), arguments.format == "json"
    trace = []
    try:
        for step in evaluator.steps(strategy) if arguments.trace else ():
            if as_json:
                trace.append(asdict(step))
            else:
                print(_trace_line(step))
        result = evaluator.result(strategy, raw=arguments.raw)
    except LimitReached as limit:
        message = f"{limit}; raise the limit with --max-steps"
        return [Diagnostic(0, len(arguments.term), Code.LIMIT.value, message)]
    if as_json:
        print(json.dumps(asdict(result) | ({"trace": trace} if trace else {})))
    else:
        print(result.term)
        print(f"-- {result.steps:,} β-step{'' if result.steps == 1 else 's'}, size {result.size:,}")
    return []


def _trace_line(step: Step) -> str:
    redex = "" if step.redex is None else f"⟦{step.redex}⟧"
    return f"{step.step:>4}  {step.before}{redex}{step.after}"
