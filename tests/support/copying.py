"""Running a command that writes files, and all that they import, under `out`."""

from pathlib import Path

import pytest

from cedille_ls.cli import main


def runner(command):
    @pytest.fixture
    def run(tmp_path, monkeypatch, capsys):
        """Make the files, and run the command. Gives the exit status and the output."""
        monkeypatch.chdir(tmp_path)

        def run(files, *arguments):
            for name, text in files.items():
                Path(name).parent.mkdir(parents=True, exist_ok=True)
                Path(name).write_bytes(text.encode())
            return main([command, "--out", "out", *arguments]), capsys.readouterr().out

        return run

    return run


def written():
    return {each.relative_to("out").as_posix(): each.read_bytes() for each in Path("out").rglob("*.ced")}
