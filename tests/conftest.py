import os

from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=3000)
settings.load_profile(os.environ.get("PUNCTUM_HYPOTHESIS", "quick"))


def pytest_make_parametrize_id(val, argname):
    # Parallel workers must agree on every test's name, and bytes can hold a time stamp, as gzip's do.
    return argname if isinstance(val, bytes) else None
