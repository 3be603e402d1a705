"""Analysed bridges that the tests of several codes share."""

import pytest

from tests.postproc.codes.helpers import BASE, BOTH, BOX, US


@pytest.fixture(scope="session")
def base(analyse):
    return analyse(BASE, BOTH, only="spectrum")


@pytest.fixture(scope="session")
def five(analyse):
    return analyse(BOX, f"codes={US}")


@pytest.fixture(scope="session")
def linear(analyse):
    return lambda description, *edits: analyse(description, *edits, only="spectrum")
