"""Where imports are found, and how changes on disk reach their importers."""

import os

import pytest

from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings

LIBRARY = "module lib .\nId ◂ ★ = ∀ X: ★. X ➔ X .\n"
USER = "import lib .\nmodule user .\nid ◂ Id = Λ X. λ x. x .\n"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return str(path)


def errors(project, path):
    project.rescan()
    project.check([path])
    return diagnostics(project, project.module(path))


def codes(project, path):
    return [each.code for each in errors(project, path)]


def test_the_places_to_look_are_tried_in_order(tmp_path):
    workspace = tmp_path / "workspace"
    main = write(workspace / "root/a/main.ced", "module a/main .\nimport lib .\n")
    write(workspace / ".cedille/options", 'import-directories = "listed" .')
    places = [workspace / "root/a", tmp_path / "given", workspace / "listed", workspace / "root", workspace]
    libraries = [write(place / "lib.ced", LIBRARY) for place in places]
    project = Project(Settings((str(tmp_path / "given"),), (str(workspace),)))
    for library in libraries:
        project.rescan()
        assert [module.path for module in project.check([main])] == [
            os.path.realpath(each) for each in (library, main)
        ]
        os.remove(library)
    assert codes(project, main) == ["import"]


@pytest.mark.parametrize("path", ["sub/lib", "sub.lib", "../project/sub/lib"])
def test_dots_and_slashes_separate_folders(tmp_path, path):
    write(tmp_path / "project/sub/lib.ced", LIBRARY)
    assert codes(Project(), write(tmp_path / "project/main.ced", USER.replace("lib", path))) == []


def test_one_workspace_folder_does_not_see_into_another(tmp_path):
    write(tmp_path / "one/lib.ced", LIBRARY)
    project = Project(Settings(workspace_folders=(str(tmp_path / "one"), str(tmp_path / "two"))))
    assert codes(project, write(tmp_path / "one/deep/main.ced", USER)) == []
    assert codes(project, write(tmp_path / "two/deep/main.ced", USER)) == ["import"]


def test_files_created_changed_renamed_and_deleted_reach_the_importer(tmp_path):
    project, main, library = Project(), write(tmp_path / "main.ced", USER), tmp_path / "lib.ced"
    assert codes(project, main) == ["import"]
    write(library, LIBRARY)
    assert codes(project, main) == []
    write(library, LIBRARY.replace("X ➔ X", "X"))
    assert codes(project, main) == ["type"]
    library.rename(tmp_path / "other.ced")
    assert codes(project, main) == ["import"]
    write(library, LIBRARY)
    assert codes(project, main) == []
    library.unlink()
    assert codes(project, main) == ["import"]


def test_rescan_reports_each_change_once(tmp_path):
    project, main = Project(), write(tmp_path / "main.ced", USER)
    project.check([main])
    assert not project.rescan()
    write(tmp_path / "lib.ced", LIBRARY)
    assert project.rescan()
    project.check([main])
    write(tmp_path / "lib.ced", LIBRARY + "\n")
    assert (project.rescan(), project.rescan()) == (True, False)


def test_a_buffer_wins_over_the_disk_until_it_is_closed(tmp_path):
    project, main = Project(), write(tmp_path / "main.ced", USER)
    library = write(tmp_path / "lib.ced", LIBRARY)
    project.set_buffer(library, "module lib .")
    assert codes(project, main) == ["scope"]
    project.set_buffer(library, None)
    assert codes(project, main) == []


def test_a_buffer_is_found_in_a_folder_that_does_not_exist_yet(tmp_path):
    project, main = Project(), write(tmp_path / "main.ced", USER.replace("lib", "new/lib"))
    assert codes(project, main) == ["import"]
    project.set_buffer(str(tmp_path / "new/lib.ced"), LIBRARY)
    assert codes(project, main) == []


def test_a_module_reached_through_a_link_is_the_same_module(tmp_path):
    write(tmp_path / "real/lib.ced", "module lib . data Unit : ★ = unit : Unit .")
    (tmp_path / "link").symlink_to(tmp_path / "real")
    main = write(
        tmp_path / "main.ced",
        "module main . import real/lib as A .\nimport link/lib as B .\n_ ◂ A.Unit = B.unit .",
    )
    assert codes(Project(), main) == []


def test_a_linked_file_finds_imports_beside_the_link(tmp_path):
    write(tmp_path / "project/lib.ced", LIBRARY)
    (tmp_path / "project/main.ced").symlink_to(write(tmp_path / "store/main.ced", USER))
    assert codes(Project(), str(tmp_path / "project/main.ced")) == []


def test_a_cycle_is_one_error_that_shows_the_way_round(tmp_path):
    main = write(tmp_path / "a.ced", "module m . import b .\nx = y .")
    write(tmp_path / "b.ced", "module m . import c .\ny = z .")
    write(tmp_path / "c.ced", "module m . import a .\nz = x .")
    (error,) = errors(Project(), main)
    assert (error.code, error.message) == (
        "import",
        "this import is on a cycle: a.ced imports b.ced imports c.ced imports a.ced",
    )


def test_a_long_chain_of_imports_checks(tmp_path):
    write(tmp_path / "m0.ced", LIBRARY)
    for number in range(1, 1_500):
        last = write(
            tmp_path / f"m{number}.ced", f"module m . import public m{number - 1} .\nT{number} ◂ ★ = Id ."
        )
    assert codes(Project(), last) == []
