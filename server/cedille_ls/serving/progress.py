"""Telling the client of long work, by `$/progress` and by `cedille/status`."""

from __future__ import annotations

import os
from itertools import count
from threading import Event

from lsprotocol import types as lsp

from cedille.project.module import Module
from cedille_ls.serving.client import Client

STATUS = "cedille/status"


class ProgressReporter:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._tokens = (f"cedille-{number}" for number in count(1))
        self._token: str | None = None
        self._is_announced = False
        self._accepted = Event()
        self._place: tuple[str, int] = ("", 0)
        self._shown: tuple[str, int] | None = None

    def advance(self, module: Module, done: int, total: int) -> None:
        self._place = os.path.basename(module.path), 100 * done // total

    def announce(self) -> None:
        if not self._is_announced:
            self._is_announced = True
            self._client.notify(STATUS, {"checking": True})

    def show(self) -> None:
        """Called now and then while the work lasts."""
        if self._token is None:
            self._token, accepted = next(self._tokens), Event()
            self._accepted = accepted
            self.announce()
            if self._client.capability("window.work_done_progress"):
                params = lsp.WorkDoneProgressCreateParams(self._token)
                self._client.ask(lsp.WINDOW_WORK_DONE_PROGRESS_CREATE, params, lambda _: accepted.set())
        if not self._accepted.is_set():
            return
        # One spell of work can take several passes, and the percentage may not go back.
        name, percentage = self._place[0], max(self._place[1], self._shown[1] if self._shown else 0)
        if self._shown is None:
            self._send(lsp.WorkDoneProgressBegin("Checking", message=name, percentage=percentage))
        elif self._shown != (name, percentage):
            self._send(lsp.WorkDoneProgressReport(message=name, percentage=percentage))
        self._shown = name, percentage

    def end(self) -> None:
        if self._shown:
            self._send(lsp.WorkDoneProgressEnd())
        if self._is_announced:
            self._is_announced = False
            self._client.notify(STATUS, {"checking": False})
        self._token, self._shown, self._place = None, None, ("", 0)

    def _send(self, value: object) -> None:
        assert self._token is not None
        self._client.notify(lsp.PROGRESS, lsp.ProgressParams(self._token, value))


class JobProgress:
    """Progress that the user can cancel, under the request's own token or else under a new one."""

    _tokens = (f"cedille-job-{number}" for number in count(1))

    def __init__(self, client: Client, title: str, token: int | str | None) -> None:
        self.token = next(self._tokens) if token is None else token
        self._client, self._title = client, title
        self._accepted = Event()
        if token is not None:
            self._accepted.set()
        self._place: tuple[str | None, int] = (None, 0)
        self._shown: tuple[str | None, int] | None = None

    def begin(self) -> None:
        if not self._accepted.is_set() and self._client.capability("window.work_done_progress"):
            params = lsp.WorkDoneProgressCreateParams(self.token)
            self._client.ask(lsp.WINDOW_WORK_DONE_PROGRESS_CREATE, params, lambda _: self._accepted.set())

    def advance(self, message: str, done: int, total: int) -> None:
        self._place = message, 100 * done // total

    def show(self) -> None:
        if self._shown == self._place or not self._accepted.is_set():
            return
        text, share = self._place
        if self._shown is None:
            self._send(
                lsp.WorkDoneProgressBegin(self._title, cancellable=True, message=text, percentage=share)
            )
        else:
            self._send(lsp.WorkDoneProgressReport(message=text, percentage=share))
        self._shown = self._place

    def end(self) -> None:
        if self._shown:
            self._send(lsp.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._client.notify(lsp.PROGRESS, lsp.ProgressParams(self.token, value))
