"""Adding and correcting imports, through the real server. Each snippet has the cursor at `‸`."""

import pytest

from tests.support.actions import BOOL, NAT, actions, assert_rewrites


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Add import data/nat", "-- Zero.\nz = ‸zero.", "main.\nimport data/nat.\n-- Zero.\nz = zero."),
        (
            "Add import data/nat",
            "module main.\r\nimport bool. -- why\r\n\r\nz = ‸is/Nat.",
            "import bool. -- why\r\nimport data/nat.\r\n\r\nz = is/Nat.",
        ),
        ("Add import data/nat", "module main (n: ‸Nat).", "import data/nat.\nmodule main (n: Nat)."),
        ("Add import data/nat", "module main. z = ‸zero.", "module main. import data/nat. z = zero."),
        ("Add import data/nat as N", "z = N.‸zero.", "import data/nat as N.\nz = N.zero."),
        (
            "Add import data/nat as Nat",
            "z = ‸zero.\nsuc = z.",
            "import data/nat as Nat.\nz = Nat.zero.\nsuc = z.",
        ),
    ],
)
async def test_the_missing_import_is_added(editor, title, before, after):
    await assert_rewrites(editor, title, before, after, **{"data/nat": NAT, "bool": BOOL})


async def test_an_import_is_found_under_an_import_path(editor, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "core").mkdir()
    (library / "core" / "bool.ced").write_text(f"module core.bool.\n{BOOL}", encoding="utf-8")
    editor.configure(importPaths=[str(library)])
    await assert_rewrites(editor, "Add import core.bool", "t = ‸true.", "import core.bool.\nt = true.")


async def test_an_import_is_found_through_a_linked_folder(editor, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "bool.ced").write_text(f"module bool.\n{BOOL}", encoding="utf-8")
    (editor.folder / "linked").symlink_to(library)
    await assert_rewrites(editor, "Add import linked/bool", "t = ‸true.", "import linked/bool.\nt = true.")


@pytest.mark.parametrize("path", ["nat", "data.natt", "dta/nat"])
async def test_a_module_path_is_corrected(editor, path):
    title, before = f"Change {path} to data/nat", f"import ‸{path}.\nz = zero."
    await assert_rewrites(editor, title, before, "import data/nat.\nz = zero.", **{"data/nat": NAT})


async def test_an_import_that_would_not_help_is_not_offered(editor):
    files = {
        "right": "import bool.\nyes ◂ Bool = true.",
        "wrong-type": NAT + "yes ◂ Nat = zero.",
        "cyclic": "import main.\nimport bool.\nyes ◂ Bool = true.",
        "no path": "import bool.\nyes ◂ Bool = true.",
        "local": "import bool.\nf ◂ Bool = [a = true] - [\nyes = a] - yes.",
    }
    offered = await actions(editor, "import bool.\nb ◂ Bool = ‸yes.", bool=BOOL, **files)
    assert list(offered) == ["Add import right"]


async def test_a_function_is_imported_before_it_has_its_arguments(editor):
    assert list(
        await actions(
            editor,
            "import nat.\nn ◂ Nat = ‸twice.",
            nat=NAT,
            more="import nat.\nmodule more.\ntwice = λ n: Nat. n.",
        )
    ) == ["Add import more"]
