from pathlib import Path

import pytest
from matplotlib import pyplot

pyplot.switch_backend("Agg")


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")
