import pytest


@pytest.fixture
def saved(tmp_path):
    """Give a function that writes text or bytes to a file in the test's folder, and returns its path."""

    def save(content, name="record.dat"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save
