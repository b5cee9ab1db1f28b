import pytest

from tests.support.actions import Buffer


@pytest.fixture
def buffer(tmp_path):
    return Buffer(tmp_path / "main.ced")
