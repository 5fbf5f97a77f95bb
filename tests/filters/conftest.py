import pytest


@pytest.fixture(params=["model", "weiss", "galus", "grefenstette", "freeling"], scope="session")
def method(request):
    return request.param
