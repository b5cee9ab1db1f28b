"""`cedille/reduce` and `cedille/step`: the selected term, reduced at once or a step at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict
from enum import Enum

import attrs
from lsprotocol import types as lsp

from cedille.analysis.evaluating.evaluator import LimitReached
from cedille.analysis.evaluating.reducing import SelectedTerm, select_term
from cedille.reduction.machine import Strategy
from cedille_ls.serving.request import Refusal, Request, feature

Fields = dict[str, object]


class Mode(Enum):
    ERASE = "erase"
    HEAD = "head"
    NORMAL = "normal"


_REDUCTIONS = {
    Mode.ERASE: SelectedTerm.erasure,
    Mode.HEAD: SelectedTerm.head_normal_form,
    Mode.NORMAL: SelectedTerm.normal_form,
}


@attrs.define
class ReduceParams:
    text_document: lsp.TextDocumentIdentifier
    range: lsp.Range
    mode: Mode


@attrs.define
class StepParams:
    text_document: lsp.TextDocumentIdentifier
    range: lsp.Range
    strategy: Strategy
    step: int = attrs.field(validator=attrs.validators.ge(0))


@feature("cedille/reduce")
def reduce(request: Request, params: ReduceParams) -> Fields | None:
    def fields(selected: SelectedTerm) -> Fields:
        term, complete = _REDUCTIONS[params.mode](selected)
        return {"term": term, "complete": complete}

    return _answer(request, params.range, fields)


@feature("cedille/step")
def step(request: Request, params: StepParams) -> Fields | None:
    return _answer(request, params.range, lambda term: asdict(term.step(params.strategy, params.step)))


def _answer(request: Request, range_: lsp.Range, fields: Callable[[SelectedTerm], Fields]) -> Fields | None:
    selected = select_term(request.module, request.span(range_), request.poll)
    if selected is None:
        return None
    try:
        return {"range": request.range(selected.span), **fields(selected)}
    except LimitReached as limit:
        raise Refusal(f"The editor {limit}. The command `cedille-ls eval` goes further.") from None
