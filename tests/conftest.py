import os

import pytest
from pytest_asyncio import is_async_test

from tests.support.editor import any_editor, editor, new_editor, shared_editors
from tests.support.platforms import ON_WINDOWS, link_or_skip

__all__ = ["any_editor", "editor", "new_editor", "shared_editors"]

if ON_WINDOWS:
    os.symlink = link_or_skip


def pytest_collection_modifyitems(items):
    """The shared servers live on one event loop, so every test runs on it."""
    for item in filter(is_async_test, items):
        item.add_marker(pytest.mark.asyncio(loop_scope="session"), append=False)
