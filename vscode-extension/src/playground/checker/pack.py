"""Run by the build, on Pyodide: puts all that the worker needs into one archive.

Code goes in as bytecode, since compiling it would be most of each start. Nothing is compressed here,
because the whole compresses better than its files.
"""

import importlib
import io
import marshal
import pkgutil
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile, ZipInfo

HOST = Path("/host")
PYODIDE_FILES = ("pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")


def compiled(name, source):
    # Others' code loses its docstrings. Ours must keep its assertions.
    optimize = 0 if name.startswith("/bundled/cedille") else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return f"{name}c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


def files_in(folder):
    for path in sorted((HOST / folder).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            name = f"/{path.relative_to(HOST)}"
            yield compiled(name, path.read_bytes()) if path.suffix == ".py" else (name, path.read_bytes())


def import_the_server(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content)
    sys.path.append("/bundled")
    for module in pkgutil.walk_packages(["/bundled"]):
        if module.name.startswith("cedille") and not module.name.endswith("__main__"):
            importlib.import_module(module.name)


def standard_library():
    """What the server does not import stays as source, which is smaller."""
    paths = [getattr(each, "__file__", None) or "" for each in list(sys.modules.values())]
    imported = {each.partition(".zip/")[2] for each in paths}
    with ZipFile(HOST / "pyodide" / "python_stdlib.zip") as library:
        for name in library.namelist():
            yield compiled(name, library.read(name)) if name in imported else (name, library.read(name))


def archive(files):
    packed = io.BytesIO()
    with ZipFile(packed, "w") as writer:
        for name, content in files.items():
            writer.writestr(ZipInfo(name), content)
    return packed.getvalue()


disk = dict([*files_in("bundled"), *files_in("corpus")])
import_the_server(disk)
runtime = {name: (HOST / "pyodide" / name).read_bytes() for name in PYODIDE_FILES}
runtime["python_stdlib.zip"] = archive(dict(standard_library()))
Path("/checker.zip").write_bytes(archive(runtime | disk))
