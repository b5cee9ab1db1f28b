"""Keeping the second kernel from killing a mutant of the first."""

import sys
from contextlib import contextmanager
from unittest.mock import patch

from tests.support.unguarded import first_kernel_off


def first_kernel_alone(probe):
    """Switches the second kernel off, for the rest of this process. Where a test turns to the second
    kernel alone, that is back on, and the mutant is off."""
    from cedille.judging.declarations import _Attempt  # not before the mutants are compiled in

    verify, _Attempt._verify = _Attempt._verify, lambda *_: None

    @contextmanager
    def unmutated():
        with (
            first_kernel_off(),
            patch.object(_Attempt, "_verify", verify),
            patch.multiple(probe, active=None, touched=set()),
        ):
            yield

    for name, module in list(sys.modules.items()):
        if name.startswith("tests.") and name != __name__ and hasattr(module, "first_kernel_off"):
            module.first_kernel_off = unmutated
