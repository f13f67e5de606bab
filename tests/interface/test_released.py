"""What has been released stays as it is. released.txt only ever gains lines."""

from pathlib import Path

import pytest

import interface

RELEASED = set(Path(__file__).with_name("released.txt").read_text().splitlines())


@pytest.fixture(scope="module")
def offered(tmp_path_factory):
    return interface.everything(tmp_path_factory.mktemp("interface"))


def test_nothing_released_has_changed_or_gone(offered):
    lost = "\n".join(sorted(RELEASED - offered))
    assert not lost, f"users rely on these:\n{lost}"


def test_all_that_is_offered_is_on_record(offered):
    new = "\n".join(sorted(offered - RELEASED))
    assert not new, f"if these are meant for good, add them to released.txt:\n{new}"
