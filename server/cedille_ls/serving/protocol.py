"""pygls's protocol, made to reply to every request, and to let the worker give the reply."""

from __future__ import annotations

import json
import logging
import re
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, EnumType
from functools import partial
from itertools import accumulate
from threading import Lock
from typing import Any, BinaryIO

from cattrs import Converter, transform_error
from lsprotocol import types as lsp
from pygls import exceptions as errors
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCNotification, JsonRPCRequestMessage, LanguageServerProtocol, lsp_method

from cedille_ls.serving.client import (
    APPLY_EDITS,
    ENCODE,
    LITERAL_ACTIONS,
    PROVE,
    PROVE_ALL,
    capability,
    command_method,
)

logger = logging.getLogger(__name__)

# Not anchored at the start: after a wrong length, the rest of a body comes before the next header.
_length_header = re.compile(rb"content-length:\s*(\d{1,9})\s*$", re.IGNORECASE)
_all_but_brackets = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"?|[^][{}"]++')
_MAX_DEPTH = 200


class NotInitialized(errors.JsonRpcException):
    CODE = lsp.ErrorCodes.ServerNotInitialized.value
    MESSAGE = "the first request must be `initialize`"


@dataclass(frozen=True, slots=True)
class Serialised:
    """A result that is JSON already."""

    json: bytes

    @staticmethod
    def array(items: Iterable[bytes]) -> Serialised:
        return Serialised(b"[%b]" % b",".join(items))


class Protocol(LanguageServerProtocol):
    """A handler may return a `Future`. `params_types` has the methods that are served, besides the
    life cycle's, and `requests` those of them that take a reply."""

    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.params_types: dict[str, Any] = {
            lsp.INITIALIZE: lsp.InitializeParams,
            lsp.SHUTDOWN: None,
            lsp.CANCEL_REQUEST: lsp.CancelParams,
        }
        self.requests = {lsp.INITIALIZE, lsp.SHUTDOWN}
        self._writing = Lock()
        for each in vars(lsp).values():
            if isinstance(each, EnumType):
                converter.register_structure_hook(each, _member_or_value)
        # pygls's own documents break lines in the wrong places, and its handlers leak a future an edit.
        for method in self.fm.builtin_features.keys() - self.requests:
            del self.fm.builtin_features[method]

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    @lsp_method(lsp.INITIALIZE)
    def lsp_initialize(self, params: lsp.InitializeParams) -> Generator[Any, Any, lsp.InitializeResult]:
        # Offsets in a signature's label are always UTF-16, but some clients read them as they do positions.
        general = params.capabilities.general
        if general and lsp.PositionEncodingKind.Utf16 in (general.position_encodings or ()):
            general.position_encodings = [lsp.PositionEncodingKind.Utf16]
        result = yield from super().lsp_initialize(params)
        takes_edits = bool(capability(params.capabilities, "workspace.apply_edit"))
        commands = [PROVE, PROVE_ALL, ENCODE]
        if not capability(params.capabilities, LITERAL_ACTIONS):
            result.capabilities.code_action_provider = takes_edits
            commands.insert(0, APPLY_EDITS)
        result.capabilities.execute_command_provider = lsp.ExecuteCommandOptions(commands * takes_edits)
        return result

    def listen(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        """Until the client says `exit` or goes away."""
        self.set_writer(StdoutWriter(outgoing))
        for body in _bodies(incoming):
            if not self.receive(body):
                return

    def receive(self, body: bytes) -> bool:
        """Handle one message. False if it is `exit`."""
        try:
            message = _decoded(body)
        except ValueError:
            self._refuse(None, errors.JsonRpcParseError())
            return True
        if isinstance(message, dict) and message.get("method") == lsp.EXIT:
            return False
        try:
            self.handle_message(message)
        except Exception:
            logger.exception("a message could not be handled")
        return True

    def handle_message(self, message: Any) -> None:
        is_object = isinstance(message, dict)
        if is_object and "method" not in message and ("result" in message or "error" in message):
            self._take_reply(message)
        elif not is_object or not isinstance(message.get("method"), str):
            self._refuse(message.get("id") if is_object else None, errors.JsonRpcInvalidRequest())
        else:
            try:
                super().handle_message(self._call(message))
            except errors.JsonRpcException as refusal:
                if "id" in message:
                    self._refuse(message["id"], refusal)
                elif not isinstance(refusal, errors.JsonRpcMethodNotFound):
                    logger.warning("ignored %s: %s", message["method"], refusal.message)

    def _refuse(self, id_: object, error: errors.JsonRpcException) -> None:
        reason = {"code": error.code, "message": error.message}
        self._send_data({"jsonrpc": self.VERSION, "id": id_ if _is_id(id_) else None, "error": reason})

    def _call(self, message: dict[str, Any]) -> JsonRPCRequestMessage | JsonRPCNotification:
        method, is_request = message["method"], "id" in message
        if message.get("jsonrpc") != self.VERSION or (is_request and not _is_id(message["id"])):
            raise errors.JsonRpcInvalidRequest()
        if self._shutdown:
            raise errors.JsonRpcInvalidRequest("the server has been shut down")
        if self._workspace is None and method != lsp.INITIALIZE:
            raise NotInitialized()
        if self._workspace is not None and method == lsp.INITIALIZE:
            raise errors.JsonRpcInvalidRequest("the server is initialized already")
        if method not in self.params_types or is_request != (method in self.requests):
            raise errors.JsonRpcMethodNotFound.of(method)
        if method == lsp.WORKSPACE_EXECUTE_COMMAND and isinstance(message.get("params"), dict):
            own = command_method(message["params"].get("command"))
            method = own if own in self.params_types else method
        params_type = self.params_types[method]
        try:
            params = self._converter.structure(message.get("params"), params_type) if params_type else None
        except Exception as error:
            reasons = "; ".join(transform_error(error, "params"))
            raise errors.JsonRpcInvalidParams(f"the parameters are malformed: {reasons}") from None
        if is_request:
            return JsonRPCRequestMessage(message["id"], method, self.VERSION, params)
        return JsonRPCNotification(method, self.VERSION, params)

    def _take_reply(self, message: dict[str, Any]) -> None:
        """Only our own requests have a result type, so a stray reply cannot settle one of the client's."""
        id_ = message.get("id")
        if isinstance(id_, str) and id_ in self._result_types:
            refusal = (
                lsp.ResponseError(errors.JsonRpcInternalError.CODE, "") if message.get("error") else None
            )
            self._handle_response(id_, message.get("result"), refusal)

    def _handle_cancel_notification(self, msg_id: str | int) -> None:
        if _is_id(msg_id) and (future := self._request_futures.get(msg_id)):
            future.cancel()

    def _send_handler_result(self, future: Future[Any], *, msg_id: str | int) -> None:
        error = None if future.cancelled() else future.exception()
        if isinstance(error, errors.JsonRpcException):
            self._request_futures.pop(msg_id, None)
            self._refuse(msg_id, error)
        elif not future.cancelled() and error is None and isinstance(later := future.result(), Future):
            self._request_futures[msg_id] = later
            later.add_done_callback(partial(self._send_handler_result, msg_id=msg_id))
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def _send_data(self, data: Any) -> None:
        """For any thread. What cannot be serialised raises, so that its request gets an error."""
        if self._shutdown and hasattr(data, "method"):
            return  # the client expects nothing more, and may not reply
        if isinstance(result := getattr(data, "result", None), Serialised):
            body = [b'{"jsonrpc":"2.0","id":%b,"result":' % json.dumps(data.id).encode(), result.json, b"}"]
        else:
            body = [json.dumps(data, default=self._serialize_message).encode()]
        assert self.writer is not None
        with self._writing, suppress(OSError, ValueError):  # the client has gone, as the reader will find
            self.writer.write(b"".join([b"Content-Length: %d\r\n\r\n" % sum(map(len, body)), *body]))


def _bodies(incoming: BinaryIO) -> Iterator[bytes]:
    """pygls's reader knows one spelling of the header, and is deaf for good after any other."""
    length = None
    for line in incoming:
        if header := _length_header.search(line):
            length = int(header[1])
        elif length is not None and not line.strip():
            yield incoming.read(length)
            length = None


def _decoded(body: bytes) -> Any:
    """The decoder recurses up to the kernel's recursion limit, which the reader's stack cannot hold."""
    text = body.decode("utf-8-sig", "surrogatepass")
    if text.count("[") + text.count("{") > _MAX_DEPTH:
        depths = accumulate(1 if each in "[{" else -1 for each in _all_but_brackets.sub("", text))
        if any(depth > _MAX_DEPTH for depth in depths):
            raise ValueError("nested too deeply")
    return json.loads(text)


def _member_or_value(value: object, enumeration: type[Enum]) -> object:
    """The protocol's enumerations grow, and a value from a newer client must not fail its message."""
    return next((member for member in enumeration if member.value == value), value)


def _is_id(value: object) -> bool:
    return type(value) in (int, str)
