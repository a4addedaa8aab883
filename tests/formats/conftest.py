from importlib import import_module

import pytest


@pytest.fixture(scope="session")
def checker(samples):
    """The benchmark's readers, which share no code with the filters."""
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(samples.parent / "benchmarks")
        return import_module("coverage_checker.trial")
