"""The command line: its arguments, and which command they choose."""

from __future__ import annotations

import argparse
import atexit
import gc
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module

from cedille.project.depth import start_thread
from cedille.project.settings import Limits
from cedille_ls import __version__
from cedille_ls.commands.process import OutputLost, ending_on_signals, guarded_streams

_OBJECTS_PER_COLLECTION = 2_000_000  # most of what a command makes lives until it ends


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


def _checking_options() -> argparse.ArgumentParser:
    options = argparse.ArgumentParser(add_help=False)
    options.add_argument(
        "-I",
        dest="import_paths",
        metavar="DIR",
        action="append",
        default=[],
        help="look for imports in DIR too",
    )
    options.add_argument("--format", choices=("text", "json"), default="text", help="how to print the result")
    limits = Limits()
    for flag, default, meaning in (
        ("--max-steps", limits.steps, "reduction steps for one declaration or term"),
        ("--max-nesting", limits.nesting, "levels of nesting in one declaration"),
        ("--max-file-size", limits.file_size, "bytes in one file"),
    ):
        options.add_argument(
            flag, type=_positive, default=default, metavar="N", help=f"most {meaning} ({default:,})"
        )
    return options


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cedille-ls",
        description="A checker and language server for Cedille.",
        epilog="Exit status: 0 when nothing is wrong, 1 when there is an error, 2 for a wrong call.",
    )
    parser.add_argument("--version", action="version", version=f"cedille-ls {__version__}")
    parser.add_argument("--stdio", action="store_true", help="the same as the command serve")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    checking = [_checking_options()]

    check = commands.add_parser("check", parents=checking, help="check files, and what they import")
    check.add_argument("--strict", action="store_true", help="count each warning as an error")
    check.add_argument(
        "--statements", action="store_true", help="print each statement as the second kernel judged it"
    )
    check.add_argument(
        "paths", metavar="PATH", nargs="+", help="a file, or a folder to search for .ced files"
    )

    evaluate = commands.add_parser(
        "eval", parents=checking, help="reduce an untyped term, and count its β-steps"
    )
    evaluate.add_argument(
        "--strategy",
        choices=("normal", "cbn", "cbv"),
        default="normal",
        help="normal order (the default), call-by-name or call-by-value",
    )
    evaluate.add_argument("--raw", action="store_true", help="print the result with every name unfolded")
    evaluate.add_argument("--trace", action="store_true", help="print each step, with its redex marked")
    evaluate.add_argument("file", metavar="FILE", help="the .ced file whose names the term may use")
    evaluate.add_argument("term", metavar="TERM", help="the term to reduce")

    prove = commands.add_parser(
        "prove", parents=checking, help="fill holes with proofs, or refute their goals"
    )
    prove.add_argument("--write", action="store_true", help="put the proofs in the files")
    prove.add_argument("--effort", type=_positive, metavar="N", help="steps of search for each hole")
    prove.add_argument(
        "paths", metavar="PATH", nargs="+", help="a file, or a folder to search for .ced files"
    )

    export = commands.add_parser(
        "export", parents=checking, help="print a file and its imports as Cedille Core"
    )
    export.add_argument("file", metavar="FILE", help="the .ced file to export")

    encode = commands.add_parser(
        "encode", parents=checking, help="write a file's datatypes as modules of pure λ-terms"
    )
    encode.add_argument(
        "--as", dest="encoding", choices=("scott", "parigot"), default="scott", help="the encoding (scott)"
    )
    encode.add_argument("--out", metavar="DIR", required=True, help="the folder to write the modules in")
    encode.add_argument("file", metavar="FILE", help="the .ced file that declares the datatypes")

    for name, result in (("expand", "plain Cedille"), ("compile", "pure λ-terms, with no datatype")):
        copy = commands.add_parser(name, parents=checking, help=f"write files and their imports as {result}")
        copy.add_argument("--out", metavar="DIR", required=True, help="the folder to write the files in")
        copy.add_argument(
            "paths", metavar="PATH", nargs="+", help="a file, or a folder to search for .ced files"
        )

    format_ = commands.add_parser("format", parents=checking, help="rewrite files in the standard layout")
    format_.add_argument("--check", action="store_true", help="only name the files that would change")
    format_.add_argument(
        "paths", metavar="PATH", nargs="+", help="a file, or a folder to search for .ced files"
    )

    html = commands.add_parser("html", parents=checking, help="write files and their imports as linked pages")
    html.add_argument("--out", required=True, metavar="DIR", help="the folder for the pages")
    html.add_argument("--playground", metavar="URL", help="link the sections of literate files to it")
    html.add_argument("paths", metavar="PATH", nargs="+", help="a file, or a folder to search for .ced files")

    serve = commands.add_parser("serve", help="run the language server on standard input and output")
    serve.add_argument("--stdio", action="store_true", help=argparse.SUPPRESS)
    for each, default in ((parser, None), (serve, argparse.SUPPRESS)):
        each.add_argument(
            "--clientProcessId",
            dest="client_process",
            type=int,
            default=default,
            metavar="N",
            help="stop serving when process N has gone",
        )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    with suppress(OutputLost), guarded_streams(), ending_on_signals():
        return _run(argv)
    return 1


def _run(argv: Sequence[str] | None) -> int:
    parser = _parser()
    arguments = parser.parse_args(argv)
    if arguments.command == "serve" or (arguments.command is None and arguments.stdio):
        from cedille_ls.commands import serve

        serve.run(arguments.client_process)
    if arguments.command is None:
        parser.error("a command is needed")
    if "paths" in arguments:
        arguments.paths = [path for each in arguments.paths for path in _expanded(each)]
    elif len(files := _expanded(arguments.file)) == 1:
        arguments.file = files[0]
    else:
        parser.error(f"{arguments.command} takes one file, and {arguments.file} matches {len(files)}")
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    # Only the one command is loaded, since start-up is much of a short run. Imports nest deeply, so they too
    # are quicker on that thread, which has room for its frames.
    name = "evaluate" if arguments.command == "eval" else arguments.command
    return _on_kernel_thread(lambda: import_module(f"cedille_ls.commands.{name}").run(arguments))


def _expanded(path: str) -> list[str]:
    """The path itself if it exists, or if its wildcards match nothing."""
    if os.path.lexists(path):
        return [path]
    from cedille_ls.commands.wildcards import matches  # slow to import, and seldom needed

    return matches(path) or [path]


def _on_kernel_thread(command: Callable[[], int]) -> int:
    status = 1  # stays so if the command dies of an exception

    def work() -> None:
        nonlocal status
        with suppress(OutputLost):
            status = command()

    atexit.register(gc.freeze)  # or the interpreter would walk every term on its way out
    ended = start_thread(work)
    while not ended.wait(0.2):  # on Windows, Ctrl-C does not interrupt a wait
        pass
    return status
