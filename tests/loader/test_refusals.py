"""What the target refuses, sent without the checks that mosctl makes first."""

import struct

import pytest

from loader_board import altered, field, grown, load, programs, remove, room, send, spawn
from mosctl.loader import COMMIT, LIST, PAGE, REMOVE, BootMark

HUGE = 0xFFFFFFFC
NOT_STARTED = "MOS: cannot start {}; 'mosctl programs' says why"


def flipped(image, offset):
    return image[:offset] + bytes([image[offset] ^ 1]) + image[offset:][1:]


def bad_headers(image, key):
    size, data = len(image), field(image, "data_offset")
    for verdict, name, values in (
        ("not an image", "magic", [b"\x7fELF"]),
        ("format", "format", [0, 2]),
        ("chip", "chip", [2]),
        ("call version", "call_version", [0, 2]),
        ("tick rate", "tick_hz", [100]),
        ("offsets", "entry", [0, 66, data, HUGE]),
        ("offsets", "data_offset", [0, data + 1, size, HUGE]),
        ("offsets", "relocations_offset", [0, size - 32, HUGE]),
        ("offsets", "size", [0, 32, size + 1]),
        ("settings", "name", [b"", b"a b", b"tiny\0x", b"\xff"]),
        ("settings", "priority", [255]),
        ("settings", "on_fault", [255]),
        ("settings", "data_bytes", [0]),
        ("settings", "flags", [4]),
        ("too much RAM", "data_bytes", [65536, HUGE]),
        ("too much RAM", "zeroed_bytes", [65536, HUGE]),
        ("too large", "size", [120 * 1024, 1 << 24, HUGE]),
        ("id taken", "name", [b"other"]),
        ("name taken", "name", [b"mos_host"]),
    ):
        for value in values:
            yield verdict, altered(image, key, **{name: value})[:256]
    yield "cut short", image[:63]


def bad_bodies(image, key):
    relocation = field(image, "relocations_offset")
    data_size = relocation - field(image, "data_offset")
    pointer = field(image, "data_offset") + struct.unpack_from("<I", image, relocation)[0] // 4 * 4
    yield from (("cut short", image[:size]) for size in (64, 256, len(image) - 1))
    yield from (("corrupt", flipped(image, offset)) for offset in (28, 100, -33))
    yield from (("corrupt", image + bytes(extra)) for extra in (1, 512))
    yield from (("unauthenticated", flipped(image, offset)) for offset in (-32, -1))
    yield "unauthenticated", altered(image, bytes(32))
    yield "unauthenticated", image[:-32] + bytes(32)
    for word in (relocation, data_size), (relocation, 2), (relocation, HUGE), (pointer, len(image)):
        yield "offsets", altered(image, key, word=word)


@pytest.mark.parametrize("cases", [bad_headers, bad_bodies])
def test_a_bad_image_is_refused_with_its_reason_and_changes_nothing(board, tiny, key, cases):
    _, *before = board.run(load(tiny[1]), programs(), room())
    verdicts, images = zip(*cases(tiny[2], key))
    *found, listed, free, _ = board.run(*map(load, images), programs(), room(), spawn("tiny"))

    assert found == list(verdicts)
    assert [listed, free] == before and board.text == "tiny v1\n"
    assert (board.page_writes == 0) == (cases is bad_headers)
    assert board.run(programs(), room()) == before


def test_requests_that_are_malformed_or_out_of_order_are_refused(board, tiny, key):
    first, _, third, *_, commit = load(grown(tiny[1], key, 1024)).actions
    malformed = [
        (PAGE, b""), (PAGE, bytes(4)), (PAGE, bytes(261)), (COMMIT, b""), (COMMIT, b"\3\0\0\0"),
        (REMOVE, b"tiny"), (LIST, b""),
    ]
    results = board.run(
        *map(send, malformed), send(commit), send(third), send(first, third), remove("tiny"),
        remove(""), programs(),
    )
    assert results == ["request"] * 7 + ["out of order"] * 3 + ["no such program"] * 2 + [[]]


def test_the_thirteenth_program_is_refused_but_updates_are_not(board, tiny, key):
    images = [altered(tiny[1], key, name=b"twelve_by_%02d" % n, id=0) for n in range(13)]
    *results, pid = board.run(*map(load, [*images, images[11]]), spawn("twelve_by_11"))
    assert results == ["accepted"] * 12 + ["too many programs", "accepted"]
    assert pid > 0 and board.text == "tiny v1\n"


def test_the_id_of_a_built_in_program_is_not_taken_over(board, other_workshop, tiny, key):
    usurper = altered(tiny[1], key, id=99)
    board.run(load(usurper, BootMark.MARK))
    board.kernel = other_workshop.elf
    (listed,), verdict = board.run(programs(), load(usurper))
    assert "its id" in listed.problem and verdict == "id taken"
    assert "tiny v1" not in board.text


def test_a_program_that_decays_in_flash_does_not_run_and_can_be_replaced(board, tiny):
    board.run(load(tiny[1], BootMark.MARK))
    flash = board.flash.read_bytes()
    board.flash.write_bytes(flipped(flash, flash.index(tiny[1]) + 70))
    (listed,), *_ = board.run(programs(), load(tiny[2]), spawn("tiny"))
    assert listed.name == "tiny" and "corrupt" in listed.problem
    assert board.text.split("\r\n") == ["", NOT_STARTED.format("tiny"), "tiny v2\n"]


def test_a_program_that_finds_no_room_at_boot_is_named(board, tiny, key):
    greedy = [altered(tiny[1], key, name=name, id=0, data_bytes=30_000) for name in (b"a", b"b")]
    assert board.run(*(load(image, BootMark.MARK) for image in greedy)) == ["accepted"] * 2
    listed, _, updated = board.run(programs(), load(greedy[1]), programs())
    assert board.text.split("\r\n") == ["", NOT_STARTED.format("b"), "tiny v1\n"]
    assert [program.failed_at_boot for program in listed + updated] == [False, True, False, False]


@pytest.mark.long
def test_a_kernel_without_a_key_takes_any_sound_image(board, workshop, keyless_workshop, tiny, key):
    keyless = keyless_workshop.program("tiny")
    assert not (keyless_workshop.folder / "loader.key").exists()
    other = altered(tiny[2], key, name=b"other", id=0)
    assert board.run(load(keyless), load(other)) == ["unauthenticated", "accepted"]

    board.kernel = keyless_workshop.elf
    *verdicts, listed, _ = board.run(
        load(flipped(keyless, 70)), load(keyless), programs(), spawn("tiny")
    )
    assert verdicts == ["corrupt", "accepted"] and board.text == "tiny v1\n"
    assert "outside" in listed[0].problem and not listed[1].problem

    board.kernel = workshop.elf
    ours, foreign = board.run(programs())[0]
    assert not ours.problem and "not authenticated" in foreign.problem
