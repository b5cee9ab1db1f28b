"""Whole developments in the extended language check."""

from pathlib import Path

import pytest

from tests.support.checking import errors

SAMPLES = sorted(Path(__file__).with_name("samples").glob("*.ced"))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_checks(path):
    assert errors(path.read_text(encoding="utf-8").replace(f"module {path.stem}.", "module main.")) == []
