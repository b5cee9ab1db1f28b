"""`cedille/reduce` and `cedille/step`: the selected term, reduced at once or a step at a time."""

from __future__ import annotations

from dataclasses import asdict
from enum import Enum

import attrs
from lsprotocol import types as lsp

from cedille.analysis.evaluator import LimitReached
from cedille.analysis.reducing import SelectedTerm, select_term
from cedille.reduction.machine import Strategy
from cedille_ls.core.request import Refusal, Request, feature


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
def reduce(request: Request, params: ReduceParams) -> dict[str, object] | None:
    selected = select_term(request.module, request.span(params.range), request.poll)
    if selected is None:
        return None
    try:
        term, complete = _REDUCTIONS[params.mode](selected)
    except LimitReached as limit:
        raise _refusal(limit) from None
    return {"range": request.range(selected.span), "term": term, "complete": complete}


@feature("cedille/step")
def step(request: Request, params: StepParams) -> dict[str, object] | None:
    selected = select_term(request.module, request.span(params.range), request.poll)
    if selected is None:
        return None
    try:
        return {"range": request.range(selected.span), **asdict(selected.step(params.strategy, params.step))}
    except LimitReached as limit:
        raise _refusal(limit) from None


def _refusal(limit: LimitReached) -> Refusal:
    return Refusal(f"The editor {limit}. The command `cedille-ls eval` goes further.")
