"""A network share that a workspace names is not touched. No test here lets a call on one reach the system."""

import builtins
import json
import os
from types import SimpleNamespace

import pytest
from lsprotocol import types as lsp

from cedille.analysis.completing.import_paths import importable
from cedille.project import shares
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille.project.shares import Shares, host_of
from cedille_ls.cli import main
from cedille_ls.serving.server import Server
from cedille_ls.serving.settings import EditorSettings
from cedille_ls.serving.workspace import Workspace
from tests.support.platforms import windows_only

HOST = "far.invalid"
SHARE = f"//{HOST}/share"


@pytest.mark.parametrize(
    "path",
    [
        "//host/share",
        r"\\HOST\share\lib",
        r"/\host/share",
        "//host",
        "///host/share",
        "//host/share/../../other/share",
        r"\\?\UNC\host\share",
        r"\\.\unc\host\share",
        "//?/UNC/host/share",
        r"\??\UNC\host\share",
    ],
)
def test_each_spelling_of_a_share_has_its_host(path):
    assert host_of(path) == "host"


@pytest.mark.parametrize(
    "path", ["C:/lib", r"C:\\host\share", "/lib", "../lib", r"\\?\C:\lib", "//./c:", r"\\?\Volume{0a-1b}\lib"]
)
def test_a_local_path_has_none(path):
    assert host_of(path) is None


@pytest.mark.parametrize(
    "path",
    [
        r"\\host@SSL@443\share",
        r"\\host.example\share",
        r"\\?\GLOBALROOT\Device\Mup\other\share",
        r"\\.\C:\..\UNC\other\share",
        "//?/UNC/host/share/../../other/share",
        r"\\;LanmanRedirector\other\share",
    ],
)
def test_a_path_that_may_lead_elsewhere_is_neither_local_nor_on_that_host(path):
    assert host_of(path) not in (None, "host")


@pytest.fixture
def touched(monkeypatch, tmp_path):
    """The calls that would have reached the host, by its name or through a link. Each fails unmade."""
    calls, readlink = [], os.readlink

    def reaches_host(path, follows):
        if HOST in path.lower():
            return True
        folder = os.path.dirname(path)
        if folder != path and reaches_host(folder, True):
            return True
        try:
            return follows and reaches_host(os.path.join(folder, readlink(path)), True)
        except OSError:
            return False

    def guard(owner, name, follows=True):
        function = getattr(owner, name)

        def call(path, *arguments, **keywords):
            if not isinstance(path, int) and reaches_host(os.fsdecode(path), follows):
                calls.append((name, path))
                if owner is os.path:
                    return name == "realpath" and path
                raise FileNotFoundError(path)
            return function(path, *arguments, **keywords)

        monkeypatch.setattr(owner, name, call)

    for name in ("stat", "listdir", "scandir", "access"):
        guard(os, name)
    for name in ("realpath", "isdir", "isfile", "exists"):
        guard(os.path, name)
    guard(os, "lstat", follows=False)
    guard(os, "readlink", follows=False)
    guard(builtins, "open")
    monkeypatch.setattr(shares, "HAS_SHARES", True)
    (tmp_path / ".cedille").mkdir()
    (tmp_path / "main.ced").write_text("module main. import lib. import sub/lib.")
    return calls


def name_in_options(folder, path):
    (folder / ".cedille/options").write_text(f'import-directories = "{path}".')


def check(folder, capsys):
    status = main(["check", "--format", "json", str(folder)])
    found = json.loads(capsys.readouterr().out)
    return status, [each["code"] for each in found if "on another computer" in each["message"]]


def test_a_share_in_the_options_is_passed_over(touched, tmp_path, capsys):
    name_in_options(tmp_path, SHARE)
    assert check(tmp_path, capsys) == (1, ["network-share"] * 2)
    assert touched == []


@windows_only
@pytest.mark.parametrize("prefix", ["\\\\", "\\\\?\\UNC\\", "//./UNC/", "\\\\.\\C:\\..\\UNC\\"])
def test_so_is_one_in_any_spelling(touched, tmp_path, capsys, prefix):
    name_in_options(tmp_path, f"{prefix}{HOST}\\share")
    assert check(tmp_path, capsys) == (1, ["network-share"] * 2)
    assert touched == []


def test_only_an_import_that_would_have_looked_there_is_warned_of(touched, tmp_path, capsys):
    name_in_options(tmp_path, SHARE)
    (tmp_path / "sub").mkdir()
    (tmp_path / "main.ced").write_text("module main.")
    (tmp_path / "sub/user.ced").write_text("module user. import beside. import main.")
    (tmp_path / "sub/beside.ced").write_text("module beside.")
    assert check(tmp_path, capsys) == (0, ["network-share"])
    assert touched == []


@pytest.mark.parametrize(
    ("link", "codes"),
    [
        ("lib.ced", {"file", "network-share"}),
        ("sub", {"file", "network-share"}),
        (".cedille", {"file", "options"}),
        (".cedille/options", {"file", "options"}),
    ],
)
@pytest.mark.parametrize("is_direct", [True, False])
def test_a_link_to_a_share_is_not_followed(
    touched, tmp_path, tmp_path_factory, capsys, link, codes, is_direct
):
    step = tmp_path_factory.mktemp("outside") / "step"
    step.symlink_to(SHARE)
    if link == ".cedille":
        (tmp_path / link).rmdir()
    (tmp_path / link).symlink_to(f"{SHARE}/inner" if is_direct else step / "inner")
    status, found = check(tmp_path, capsys)
    assert status == 1
    assert codes - {"file"} <= set(found) <= codes
    main(["format", str(tmp_path)])
    project = Project()
    importable(project, project.check([str(tmp_path / "main.ced")])[-1], "")
    project.rescan()
    assert touched == []


def codes_in_editor(folder, *, trusted=False, opened=()):
    workspace = Workspace("utf-16", trusted=trusted)
    workspace.configure(EditorSettings(import_paths=(SHARE,)), [str(folder)])
    for uri in opened:
        workspace.open(uri, 1, "module opened.")
    project = workspace.project
    module = project.check([str(folder / "main.ced")])[-1]
    importable(project, module, "")
    workspace.rescan()
    return {each.code for each in diagnostics(project, module)}


def test_a_share_in_the_import_paths_is_passed_over(touched, tmp_path):
    assert codes_in_editor(tmp_path) == {"import", "network-share"}
    assert touched == []


@pytest.mark.parametrize("leave", [{"trusted": True}, {"opened": [f"file:{SHARE}/opened.ced"]}])
def test_trust_or_a_file_opened_there_lets_it_be_searched(touched, tmp_path, leave):
    assert codes_in_editor(tmp_path, **leave) == {"import"}
    assert touched


@pytest.mark.parametrize(
    ("options", "is_foreign"),
    [({"workspaceTrusted": True}, False), ({"cedille": {"workspaceTrusted": True}}, True), (None, True)],
)
def test_only_the_client_gives_trust(touched, options, is_foreign):
    server = Server(start=lambda loop: None)
    params = lsp.InitializeParams(lsp.ClientCapabilities(), initialization_options=options)
    server.protocol._workspace = SimpleNamespace(position_encoding="utf-16", root_uri=None)
    server._initialize(params)
    assert server._state.project.shares.is_foreign(SHARE) == is_foreign


def test_so_does_naming_its_host_on_the_command_line(touched, tmp_path, capsys):
    name_in_options(tmp_path, SHARE)
    main(["check", "-I", f"//{HOST}/other", str(tmp_path)])
    assert "network-share" not in capsys.readouterr().out


def test_a_workspace_on_a_host_may_use_that_host_alone(touched):
    allowed = Project(Settings(workspace_folders=(f"{SHARE}/project",))).shares
    assert not allowed.is_foreign(f"\\\\{HOST.upper()}\\other")
    assert allowed.is_foreign("//elsewhere.invalid/share")


def test_other_systems_have_no_shares(monkeypatch):
    monkeypatch.setattr(shares, "HAS_SHARES", False)
    assert not Shares().is_foreign(SHARE)
