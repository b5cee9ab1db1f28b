"""What the library promises: each name with its part and its statement, as the second kernel judged it.

`python -m tests.library.released` adds the new ones to `released.txt`, and takes none out.
"""

from pathlib import Path

from cedille import library
from cedille.analysis.statements import Statements
from cedille.project.project import Project
from cedille.syntax import surface

FILE = Path(__file__).with_name("released.txt")


def released():
    return FILE.read_text(encoding="utf-8").splitlines()


def promises(project, modules):
    statements = Statements(modules, project.settings.limits)
    for module in modules:
        part = library.import_path(library.part_with(module.path))
        for unit in module.units:
            texts = [each.text for each in statements.apart(module, unit)]
            texts += [unit.piece.text] * isinstance(unit.declaration, surface.Infix)
            yield from (f"{part}: {' '.join(each.split())}" for each in texts)


if __name__ == "__main__":
    whole = Project(tracing=False)
    lines = {*released(), *promises(whole, whole.check(library.modules()[:1]))}
    FILE.write_text("".join(f"{each}\n" for each in sorted(lines)), encoding="utf-8", newline="")
