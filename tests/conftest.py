import os
import signal

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from support import quiet_collector

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=3000)
settings.load_profile(os.environ.get("PUNCTUM_HYPOTHESIS", "quick"))
# Hypothesis mixes in the constants of whichever modules are loaded, so even seeded examples would depend on
# the tests that ran before.
providers.is_local_module_file = lambda path: False


@pytest.fixture
def heeding():
    """Let a signal work here and in new processes: background jobs ignore SIGINT, and nohup SIGHUP."""
    formers = {}

    def heed(number):
        formers[number] = signal.signal(number, signal.default_int_handler)
        return number

    with quiet_collector():
        yield heed
    for number, former in formers.items():
        signal.signal(number, former)


def pytest_make_parametrize_id(val, argname):
    # Parallel workers must agree on every test's name, and bytes can hold a time stamp, as gzip's do.
    return argname if isinstance(val, bytes) else None
