"""The checker with the side conditions of its first kernel switched off, so that only the second guards."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

SIDE_CONDITIONS = {
    "conversion": ["context.Context.require_convertible"],
    "classifiers": [
        "context.Context.require_classifier",
        "cases.are_indices",
        "cases.require_well_kinded",
        "theta.require_well_kinded",
    ],
    "erasure": ["context.Context.require_erased"],
    "separation": ["equality.Separation.separable"],
    "positivity": ["positivity._Occurrences.allowed"],
}


@contextmanager
def first_kernel_off():
    with ExitStack() as stack:
        for targets in SIDE_CONDITIONS.values():
            for target in targets:
                stack.enter_context(patch(f"cedille.check.{target}", lambda *_, **__: True))
        yield


@contextmanager
def second_kernel_off():
    with patch("cedille.judging.declarations._Attempt._verify", lambda *_: None):
        yield
