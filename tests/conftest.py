import os

import pytest
from hypothesis import HealthCheck, settings
from pytest_asyncio import is_async_test

from tests.support.editor import any_editor, editor, new_editor, shared_editors
from tests.support.platforms import ON_WINDOWS, link_or_skip

__all__ = ["any_editor", "editor", "new_editor", "shared_editors"]

# Every run tries the same examples, and no verdict depends on the clock.
settings.register_profile(
    "repeatable", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")

if ON_WINDOWS:
    os.symlink = link_or_skip


def pytest_collection_modifyitems(items):
    """The shared servers live on one event loop, so every test runs on it."""
    for item in filter(is_async_test, items):
        item.add_marker(pytest.mark.asyncio(loop_scope="session"), append=False)
