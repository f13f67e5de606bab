"""Loading, updating and removing programs on the simulated board."""

import re
import struct
import zlib

import pytest

from loader_board import (
    STORE_START, altered, ask, grown, load, pause, programs, remove, reset, room, spawn, wait,
)
from mosctl.loader import BootMark

SPAWN_KEPT_HANDLE, WRITE_PAGE, LONGEST_GAP = 128, 129, 130  # of resident/resident.c
EPERM, ENOENT, EINVAL = 1, 2, 22
CYCLES_PER_MS = 48055


def summary(listed):
    return [(each.name, each.version, each.instances, each.old) for each in listed]


def counted(version, pid, steps):
    """What counter.c prints if it has its static data to itself."""
    return [
        f"counter v{version} task {pid} step {n} {('even', 'odd')[n % 2]}"
        f" {(5_000_000_000 + n * (n + 1) // 2) // (n + 1)}"
        for n in range(1, steps + 1)
    ]


def lines_of(board, pid):
    return [line for line in board.text.splitlines() if f"task {pid} " in line]


def test_an_update_runs_beside_the_old_version_frees_it_and_survives_a_reset(board, workshop):
    first, second = workshop.program("counter", 1), workshop.program("counter", 2)
    empty, _, old_pid, _, new_pid, both, crowded, _, _, alone, freed, _, kept, last_pid = board.run(
        room(), load(first), spawn("counter", 12), load(second), spawn("counter", 2),
        programs(), room(), wait("step 12"), pause(0.25), programs(), room(),
        reset(), programs(), spawn("counter", 1),
    )
    before_reset = board.text.splitlines()[:-1]

    assert summary(both) == [("counter", 2, 1, False), ("counter", 1, 1, True)]
    assert [line for line in before_reset if " v1 " in line] == counted(1, old_pid, 12)
    assert [line for line in before_reset if " v2 " in line] == counted(2, new_pid, 2)
    assert " v1 " in before_reset[-1]
    assert crowded.free_bytes == empty.free_bytes - both[0].flash_bytes - both[1].flash_bytes
    assert freed.free_bytes == empty.free_bytes - both[0].flash_bytes
    assert summary(alone) == summary(kept) == [("counter", 2, 0, False)]
    assert board.text.splitlines()[-1:] == counted(2, last_pid, 1)


@pytest.mark.parametrize("shop", ["workshop", "other_workshop"])
def test_each_instance_has_its_own_static_data(board, shop, request):
    shop = request.getfixturevalue(shop)
    board.kernel = shop.elf
    _, *pids, _ = board.run(
        load(shop.program("counter")), spawn("counter", 3), spawn("counter", 3), pause(0.5)
    )
    for pid in pids:
        assert lines_of(board, pid) == counted(1, pid, 3)


def test_a_removed_program_finishes_and_its_flash_is_not_reused_meanwhile(board, workshop, key):
    counter = workshop.program("counter")
    filler = grown(altered(counter, key, name=b"filler", id=0), key, 120 * 1024)
    empty, _, pid, removed, again, listed, refused, _, _, freed = board.run(
        room(), load(counter), spawn("counter", 4), remove("counter"), spawn("counter"),
        programs(), load(filler[:256]), wait("step 4"), pause(0.25), room(),
    )
    assert (removed, again, refused) == ("accepted", -ENOENT, "too large")
    assert summary(listed) == [("counter", 1, 1, True)]
    assert lines_of(board, pid) == counted(1, pid, 4)
    assert freed == empty == board.run(room())[0]


def test_the_mark_to_start_at_boot_lasts_until_it_is_taken_off(board, tiny):
    board.run(
        load(tiny[1]), reset(), load(tiny[1], BootMark.MARK), reset(), load(tiny[2]), reset(),
        load(tiny[1], BootMark.UNMARK), reset(),
    )
    assert board.text == "tiny v1\ntiny v2\n"


def test_the_heartbeat_that_the_defconfig_builds_starts_at_boot(board, workshop):
    board.run(load((workshop.folder / "programs/heartbeat.mpi").read_bytes()), reset(), pause(1))
    assert re.findall(r"beat (\d+)", board.text) == ["1", "2"]


def test_a_loaded_program_cannot_use_the_loaders_calls_and_restarts_afresh(board, workshop):
    board.run(load(workshop.program("prober")), reset())
    expected = f"run 1: write {-EPERM}, install {-EPERM}, version {-EPERM}, register {-EINVAL}"
    assert re.findall("run .*", board.text) == [expected] * 2


def test_a_handle_follows_updates_and_goes_stale_on_removal(board, other_workshop, tiny):
    board.kernel = other_workshop.elf
    use = ask(SPAWN_KEPT_HANDLE, struct.pack("<I", 7))
    *_, stale = board.run(load(tiny[1]), use, load(tiny[2]), use, remove("tiny"), use)
    assert re.findall(r"tiny v\d", board.text) == ["tiny v1", "tiny v2"]
    assert stale == -EINVAL


def test_a_new_kernel_keeps_the_programs_and_has_them_before_root_runs(board, other_workshop, tiny):
    board.run(load(tiny[1], BootMark.MARK))
    board.kernel = other_workshop.elf
    board.run()
    assert sorted(board.text.splitlines()) == ["root finds tiny: 0", "tiny v1"]


def test_the_check_of_a_large_store_does_not_trip_the_watchdog(board, other_workshop, tiny, key):
    board.run(load(tiny[1], BootMark.MARK))
    flash, large = bytearray(board.flash.read_bytes()), grown(tiny[1], key, 100 * 1024)
    directory = flash.rindex(b"MOSD")  # to send so much would take long, so it is put in place
    flash[STORE_START: STORE_START + len(large)] = large
    struct.pack_into("<H", flash, directory + 26, len(large) // 256)
    struct.pack_into("<I", flash, directory + 252, zlib.crc32(flash[directory:][:252]))
    board.flash.write_bytes(flash)

    board.kernel = other_workshop.elf
    board.run(pause(0.5))
    assert "tiny" not in board.text  # it does take longer than the watchdog's time
    board.run(wait("tiny v1"), seconds=3)
    assert board.report["resets"]["watchdog"] == 0


def test_old_versions_are_limited_until_one_ends(board, other_workshop, tiny):
    board.kernel = other_workshop.elf
    linger = load(tiny[1]), spawn("tiny", 1000)
    *_, update, removal, _, later = board.run(
        *linger, *linger, *linger, load(tiny[2]), remove("tiny"), pause(1), load(tiny[2])
    )
    assert (update, removal, later) == ("too many versions", "too many versions", "accepted")


def test_the_kernels_own_flash_is_never_written(board, other_workshop):
    board.kernel = other_workshop.elf
    pages = 0, STORE_START // 256 - 1, 1024, 1 << 24, (1 << 32) - 1, STORE_START // 256
    results = board.run(*(ask(WRITE_PAGE, struct.pack("<I", page)) for page in pages))
    assert results == [-EINVAL] * 5 + [0]
    assert board.page_writes == 1


def test_hazard_21_pages_are_written_from_ram_while_other_tasks_go_on(board, other_workshop, tiny):
    """The simulator stops a run that reads flash while it is busy, be it code or a vector."""
    board.kernel = other_workshop.elf
    verdict, gap, listed = board.run(load(tiny[1]), ask(LONGEST_GAP), programs())
    assert verdict == "accepted"
    assert board.flash.read_bytes().startswith(tiny[1], listed[0].address - 0x100000)
    assert 6 * CYCLES_PER_MS < gap < 7.2 * CYCLES_PER_MS  # a write and a sleep of one tick
    assert board.report["irq_masked"]["cycles"] < 6.05 * CYCLES_PER_MS


def test_8_kib_load_in_under_2_simulated_seconds(board, tiny, key):
    board.run()
    overhead = board.report["seconds"]
    assert board.run(load(grown(tiny[1], key, 8192))) == ["accepted"]
    assert board.report["seconds"] - overhead < 2


@pytest.mark.parametrize("updates", [40, pytest.param(1000, marks=pytest.mark.long)])
def test_updates_leak_no_flash_and_spread_their_writes(board, tiny, key, updates):
    steps = []
    for version in range(1, updates + 1):  # each is replaced while it runs
        steps += load(altered(tiny[1], key, version=version)), spawn("tiny", 150)
    _, start, *results, _, listed, end = board.run(
        load(tiny[1]), room(), *steps, pause(0.2), programs(), room(), seconds=updates
    )
    assert set(results[::2]) == {"accepted"} and min(results[1::2]) > 0
    assert board.text == "tiny v1\n" * updates
    assert summary(listed) == [("tiny", updates, 0, False)]
    assert end.free_bytes == start.free_bytes
    assert board.report["flash"]["most_on_one_page"] == updates // 32 + 1
