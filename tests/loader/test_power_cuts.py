"""Power cuts on the simulated board. tests/unit/store.c tears the pages at every byte."""

import pytest

from loader_board import grown, load, programs, remove, room, spawn
from mosctl.loader import BootMark

BEFORE_DURING_AFTER = 0, 25, 75, 100  # percent of a write: the erase comes first


def state(board):
    """The version of tiny that runs, or None."""
    listed, free, _ = board.run(programs(), room(), spawn("tiny"))
    versions = {each.name: each.version for each in listed}
    assert not any(each.problem for each in listed)
    assert free.free_bytes == free.total_bytes - sum(each.flash_bytes for each in listed)
    assert "beat 1\n" in board.text
    assert ("tiny" in board.text) == ("tiny" in versions)
    assert "tiny" not in versions or f"tiny v{versions['tiny']}\n" in board.text
    return versions.get("tiny")


@pytest.mark.parametrize("old, new", [(None, 1), (1, 2), (1, None)], ids=str)
@pytest.mark.parametrize("size", [600, pytest.param(4096, marks=pytest.mark.long)])
def test_a_cut_around_every_page_write_leaves_the_old_or_the_new(
    board, workshop, tiny, key, old, new, size
):
    tiny = {version: grown(image, key, size) for version, image in tiny.items()}
    bystander = (workshop.folder / "programs/heartbeat.mpi").read_bytes()
    board.run(load(bystander, BootMark.MARK), *([load(tiny[old])] if old else []))
    before = board.flash.read_bytes()
    change = load(tiny[new]) if new else remove("tiny")
    board.run(change)
    writes = board.page_writes
    assert writes == len(change.actions)

    for write in range(1, writes + 1):
        for percent in BEFORE_DURING_AFTER:
            board.flash.write_bytes(before)
            board.run(change, cut=f"write:{write}:{percent}")
            done = (write, percent) == (writes, 100)
            assert state(board) == (new if done else old), (write, percent)
            if not done and percent == 75:
                assert board.run(change) == ["accepted"]
                assert state(board) == new
