"""`cedille/panel`: the goal being worked on, the file's holes, and the answers to a panel's questions."""

from __future__ import annotations

from dataclasses import asdict

import attrs
from lsprotocol import types as lsp

from cedille.analysis.goals.asking import ask
from cedille.analysis.goals.focus import working_on
from cedille.analysis.goals.holes import holes_in
from cedille.analysis.goals.sequent import sequent_of
from cedille.analysis.lexical import index_before
from cedille.check.problems import Code
from cedille_ls.serving.findings import Findings, hole_near
from cedille_ls.serving.request import Request, feature


@attrs.define
class PanelParams:
    text_document: lsp.TextDocumentIdentifier
    position: lsp.Position
    unfold: dict[str, list[str]] = attrs.field(factory=dict)
    expression: str = ""


@feature("cedille/panel")
def panel(request: Request, params: PanelParams) -> dict[str, object]:
    module, positions = request.module, request.positions()
    # The prose of a literate file has no goal, but the holes and the box are of use there too.
    offset, in_prose = positions.offset(params.position), positions.is_in_prose(params.position)
    found, index = None if in_prose else working_on(module, offset), index_before(module, offset)
    answer = ask(module, offset, params.expression, request.poll) if params.expression.strip() else None
    problems = module.units[index].checked.problems if index >= 0 else []
    return {
        "sequent": found and asdict(sequent_of(found, params.unfold, request.poll)),
        "faulty": any(each.code is not Code.HOLE for each in problems),
        "holes": [
            {"range": request.range(span), "goal": goal} for span, goal in holes_in(module, request.poll)
        ],
        "search": None if in_prose else _search(request, offset),
        "answer": answer
        and {
            "classifier": answer.classifier,
            "normalForm": answer.normal_form,
            "normalFormComplete": answer.complete,
            "error": answer.error,
        },
    }


def _search(request: Request, offset: int) -> dict[str, object] | None:
    hole = hole_near(request.module, offset)
    if hole is None:
        return None
    found = request.kept(Findings).at(request.module, hole)
    return {
        "range": request.range((hole, hole + 1)),
        "finding": found and {"result": found.result.value, "text": found.text},
    }
