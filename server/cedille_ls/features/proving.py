"""The commands that prove a hole, or all those of a file. No message of theirs holds text of the user's,
for clients read links in messages."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from typing import TYPE_CHECKING

import attrs
from lsprotocol import types as lsp

from cedille.project.module import Poll
from cedille.project.project import Cancelled
from cedille_ls.serving.client import PROVE, PROVE_ALL, command_method
from cedille_ls.serving.findings import Findings, has_imports, hole_near, holes, imports_of
from cedille_ls.serving.jobs import Job
from cedille_ls.serving.progress import JobProgress
from cedille_ls.serving.request import Refusal, Request, feature

if TYPE_CHECKING:
    from cedille.proving.prover import HoleAnswer

_IMPORT = "an import or a setting changed"


@attrs.define
class Target:
    text_document: lsp.OptionalVersionedTextDocumentIdentifier
    position: lsp.Position = attrs.field(factory=lambda: lsp.Position(0, 0))


@attrs.define
class ProveParams:
    arguments: tuple[Target]
    work_done_token: int | str | None = None

    @property
    def text_document(self) -> lsp.OptionalVersionedTextDocumentIdentifier:
        return self.arguments[0].text_document


@feature(command_method(PROVE))
def prove(request: Request, params: ProveParams) -> Job:
    _await_check(request, params)
    hole = hole_near(request.module, request.positions().offset(params.arguments[0].position))
    if hole is None:
        raise Refusal("there is no hole to prove in this declaration")
    return _Run(request, params, [hole], alone=True).job


@feature(command_method(PROVE_ALL))
def prove_all(request: Request, params: ProveParams) -> Job:
    _await_check(request, params)
    offsets = [request.module.start_of(unit) + start for unit, start in holes(request.module)]
    if not offsets:
        raise Refusal("there is no hole to prove in this file")
    return _Run(request, params, offsets).job


def _await_check(request: Request, params: ProveParams) -> None:
    if not request.client.capability("workspace.apply_edit"):
        raise Refusal("this editor takes no edits from the server; use `cedille-ls prove --write`")
    if (version := request.version()) is None:
        raise Refusal("open the file first")
    if params.text_document.version not in (None, version):
        raise Refusal("the text has changed since the proof was asked for; ask again")
    params.text_document.version = version  # an edit may go ahead while this waits
    request.modules([request.module.path], finished=True)


class _Run:
    def __init__(
        self, request: Request, params: ProveParams, offsets: list[int], *, alone: bool = False
    ) -> None:
        self._alone = alone
        self._request, self._offsets, self._module = request, offsets, request.module
        self._text, self._version, self._imports = (
            self._module.text,
            request.version(),
            imports_of(self._module),
        )
        self._progress = JobProgress(request.client, "Proving", params.work_done_token)
        self.job = Job(self._run, lambda: self._change() is not None, self._progress)

    def _change(self) -> str | None:
        request, module = self._request, self._module
        if request.version() != self._version or module.text != self._text:
            return "the file was edited" if request.version() is not None else "the file was closed"
        if request.project.modules.get(module.path) is not module or not has_imports(module, self._imports):
            return _IMPORT
        return None

    def _run(self, poll: Poll) -> None:
        from cedille.proving.neighbours import ImportWatch, TakenNames  # slow to import
        from cedille.proving.prover import Prover

        request, module, total = self._request, self._module, len(self._offsets)
        answers: list[HoleAnswer] = []
        prover, taken = None, TakenNames(request.project, [module], poll)
        with suppress(Cancelled):
            poll()
            effort = request.settings.prover_effort
            prover = Prover(request.project, module, effort, poll, taken=taken, alone=self._alone)
            for done, offset in enumerate(self._offsets):
                place = f"line {request.position(offset).line + 1}"
                self._progress.advance(place + f", hole {done + 1} of {total}" * (total > 1), done, total)
                poll()
                for answer in prover.try_hole(offset):
                    answers.append(answer)
            poll()
        # The client may not have told of a change on disk yet.
        if change := self._change() or (ImportWatch(request.project).changed_import(module) and _IMPORT):
            request.client.warn(f"Proving stopped, because {change}. Nothing was written.")
            return
        if prover:
            answers += prover.finish()
            # Until the editor takes the proofs, and if it never does, they show on their holes.
            found = {self._text: {each.offset: each.remark() for each in answers}}
            found[prover.text] = {
                prover.moved(each.offset): each.remark() for each in answers if not each.edits
            }
            request.kept(Findings).keep(module, found)
        if any(each.edits for each in answers):
            self._write(answers)
        else:
            self._tell(answers)

    def _write(self, answers: list[HoleAnswer]) -> None:
        texts: dict[tuple[int, int], str] = {}
        for edit in (edit for each in answers for edit in each.edits):
            # Lemmas for one declaration stay in their order.
            texts[edit.start, edit.end] = texts.get((edit.start, edit.end), "") + edit.text
        client, whole = self._request.client, self._request.edit({self._module: texts.items()})

        def answered(is_applied: bool) -> None:
            if not is_applied:
                client.warn(
                    "The editor did not take the proof, so it shows on the hole. "
                    "If the text has changed, ask again."
                )
            elif answers[0].is_guess:
                client.warn("This term is a guess: it has the right type, but so have others. Check it.")
            elif len(self._offsets) > 1:
                self._tell(answers)

        client.apply(lsp.ApplyWorkspaceEditParams(whole, "Prove"), answered)

    def _tell(self, answers: list[HoleAnswer]) -> None:
        counts, total = Counter(each.result.value for each in answers), len(self._offsets)
        words = ["Proving was cancelled."] * (len(answers) < total)
        if total > 1:
            words.append(f"Proved {counts['proved']} of {total} holes.")
            words += [f"Found false: {counts['refuted']}."] * bool(counts["refuted"])
        elif counts["refuted"]:
            words.append("This goal is false. The hole shows a counterexample.")
        elif counts["unknown"]:
            words.append("No proof was found. The hole shows why.")
        self._request.client.inform(" ".join(words))
