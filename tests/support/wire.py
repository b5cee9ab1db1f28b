"""A server process, spoken to in plain JSON."""

import json
import re
import subprocess

from tests.support.editor import SERVER, TIMEOUT
from tests.support.platforms import INTERRUPTIBLE


def call(id_, method, params=None):
    return {"jsonrpc": "2.0", "id": id_, "method": method, "params": params}


def notice(method, params=None):
    return {"jsonrpc": "2.0", "method": method, "params": params}


def at(uri, line=0, character=0):
    return {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}


def opening(uri, text):
    item = {"uri": uri, "languageId": "cedille", "version": 1, "text": text}
    return notice("textDocument/didOpen", {"textDocument": item})


def framed(message):
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


INITIALIZE = call("first", "initialize", {"capabilities": {}})
SHUTDOWN, EXIT = call("last", "shutdown"), notice("exit")


class Wire:
    def __init__(self, command=SERVER, **options):
        options |= INTERRUPTIBLE
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options)

    def send(self, *messages):
        self.process.stdin.write(b"".join(map(framed, messages)))
        self.process.stdin.flush()

    def read(self):
        header = self.process.stdout.readline() + self.process.stdout.readline()
        length = re.fullmatch(rb"Content-Length: (\d+)\r\n\r\n", header)[1]
        return json.loads(self.process.stdout.read(int(length)))

    def hear(self, method):
        """The next request or notification of that name."""
        return next(each for each in iter(self.read, None) if each.get("method") == method)

    def reply(self, *messages):
        """The next reply's result, or its error code."""
        self.send(*messages)
        message = self.hear(None)
        self.id = message["id"]
        return message["error"]["code"] if "error" in message else message["result"]

    def status(self):
        self.process.communicate(timeout=TIMEOUT)
        return self.process.returncode
