"""The server with bugs planted in it, and with requests that look inside it."""

import gc
import sys
import threading

from lsprotocol import types as lsp

from cedille.project import sources
from cedille.project.module import Module
from cedille_ls.commands import serve
from cedille_ls.serving import publishing, worker
from cedille_ls.serving.request import Request, feature


def failing_on(word, function, position):
    def planted(*arguments):
        if word in arguments[position].text:
            raise KeyError("planted")
        return function(*arguments)

    return planted


Module.check = failing_on("crash-check", Module.check, 0)
publishing.diagnostics = failing_on("crash-diagnostics", publishing.diagnostics, 1)
worker._FORGET_AFTER = 0
exact_stamp = sources.stamp
sources.stamp = lambda path: (0, 0, 0, 0) if path.endswith("timeless.ced") else exact_stamp(path)


@feature("test/raise")
def fail(request: Request, params: dict):
    print("a stray print")
    raise KeyError("planted")


@feature("test/unserialisable")
def unserialisable(request: Request, params: dict):
    return {"lock": threading.Lock()}


@feature("test/workspace")
def workspace(request: Request, params: dict):
    return len(request.workspace())


@feature("test/after-the-workspace")
def after_the_workspace(request: Request, params: lsp.TextDocumentPositionParams):
    request.workspace()
    offset = request.offset(params.position)
    return request.module.text[offset - 3 : offset + 2]


@feature("test/spin")
def spin(request: Request, params: lsp.TextDocumentPositionParams):
    while request.module:
        request.poll()


@feature("test/census")
def census(request: Request, params: dict):
    gc.collect()
    modules = request.project.modules.values()
    return {
        "objects": len(gc.get_objects()),
        "modules": len(modules),
        "checks": sum(module.checks for module in modules),
        "parsed": sum(module.document.parsed for module in modules),
    }


sys.exit(serve.run())
