import pytest

from lowdiam.testing.hunt import Hunt


@pytest.fixture(scope="session")
def hunt():
    return Hunt(seed=0)
