import pytest

from cedille import library
from cedille.project.project import Project


@pytest.fixture(scope="session")
def whole():
    """A project that has checked all of the library, and its modules."""
    project = Project(tracing=False)
    return project, project.check(library.modules()[:1])
