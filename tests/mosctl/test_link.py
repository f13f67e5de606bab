"""Finding frames and text on one line."""

import random

import pytest
import wire
from mosctl.link import Decoder, Frame

RECORDS = [bytes([n]) * 20 + bytes(range(236, 256)) for n in range(3)]
FIRST, SECOND, THIRD = (wire.frame(wire.TASK, record) for record in RECORDS)


def decode(*pieces):
    decoder = Decoder()
    events = [event for piece in pieces for event in decoder.feed(piece)]
    text = "".join(event for event in events if isinstance(event, str))
    return text, [event.record for event in events if isinstance(event, Frame)], decoder.counts


def test_hazard_20_joining_at_any_byte_shows_nothing_of_the_broken_frame():
    for offset in range(len(FIRST)):
        text, records, counts = decode(FIRST[offset:] + b"hello" + SECOND + THIRD)
        whole = RECORDS if offset <= 1 else RECORDS[1:]
        assert (text, records, counts.bad_frames) == ("hello", whole, 0)


def test_hazard_20_a_dropped_byte_costs_only_its_frame():
    for at in range(len(SECOND)):
        text, records, _ = decode(FIRST, SECOND[:at] + SECOND[at + 1:], THIRD)
        assert text == ""
        # Only the opening mark carries nothing that the CRC protects.
        assert records == (RECORDS if at == 0 else [RECORDS[0], RECORDS[2]])


def test_hazard_20_no_value_of_any_byte_spoils_the_next_frame():
    """There is no length field to corrupt, so every byte is tried in its place."""
    for at in range(1, len(FIRST)):
        for value in set(range(256)) - {FIRST[at]}:
            _, records, _ = decode(FIRST[:at] + bytes([value]) + FIRST[at + 1:] + SECOND)
            assert records == [RECORDS[1]], (at, value)


def test_hazard_20_an_endless_frame_holds_back_neither_text_nor_frames():
    text, records, counts = decode(b"\xfd", *[b"\xbf" * 100_000] * 20, b"alive", SECOND)
    assert (text, records, counts.bad_frames) == ("alive", [RECORDS[1]], 1)


def test_any_utf8_text_passes_between_frames_however_the_bytes_are_grouped():
    rng = random.Random(1)
    ranges = [(0, 0x80), (0x80, 0x800), (0x800, 0xD800), (0x10000, 0x110000)]
    for _ in range(100):
        texts = ["".join(chr(rng.randrange(*rng.choice(ranges))) for _ in range(9)) for _ in "ab"]
        line = FIRST + texts[0].encode() + SECOND + texts[1].encode() + THIRD
        size = rng.randint(1, 9)
        pieces = [line[at:at + size] for at in range(0, len(line), size)]
        assert decode(*pieces)[:2] == ("".join(texts), RECORDS)


def test_a_handler_may_print_in_the_middle_of_a_frame():
    for at in range(len(FIRST)):
        assert decode(FIRST[:at], "25 °C\n".encode(), FIRST[at:])[:2] == ("25 °C\n", RECORDS[:1])


def test_text_in_another_encoding_is_marked_and_harms_no_frame():
    text, records, _ = decode("25 °C café".encode("latin-1") + FIRST)
    assert (text, records) == ("25 \ufffdC caf\ufffd", RECORDS[:1])


@pytest.mark.parametrize("seed", range(5))
def test_noise_never_becomes_a_frame(seed):
    assert decode(random.Random(seed).randbytes(20_000), FIRST)[1] == RECORDS[:1]
