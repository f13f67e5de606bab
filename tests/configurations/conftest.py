"""The fixture that tries a configuration."""

import pytest

pytest.register_assert_rewrite("trial")

from trial import Trial  # noqa: E402


@pytest.fixture
def trial(tmp_path, simulate, emulate):
    return Trial(tmp_path / "out", simulate, emulate)
