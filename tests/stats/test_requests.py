"""Requests from the host, against the firmware on the simulated board."""

import random
import subprocess
from contextlib import contextmanager

import pytest
from harness import ROOT, make
from host_side import mosctl
from mosctl import link
from mosctl.channel import MAX_REQUEST_BYTES, Reply, open_channel
from mosctl.session import Session
from mosctl.simulator import Simulator

pytestmark = pytest.mark.xdist_group("requests")

PING, COUNT, CRASH = 0, 128, 129
OPTIONS = dict.fromkeys(["IO", "UART", "HOST_REQUESTS", "HOST_COMMANDS", "POWER_FLOOR"], True)


@pytest.fixture(scope="module")
def image(build):
    return build(None, OPTIONS, app="tests/stats/commanded")


@contextmanager
def connected(sam7sim, image):
    session = Session(Simulator(str(sam7sim), image.elf, 0, []))
    session.text = []
    session.on_text = session.text.append
    with open_channel(session) as channel:
        yield channel


def test_requests_of_every_size_come_back(sam7sim, image):
    with connected(sam7sim, image) as channel:
        for size in (0, 1, 2, 3, 64, 65, MAX_REQUEST_BYTES):
            data = random.Random(size).randbytes(size)
            assert channel.request(PING, data) == Reply(size, data[:64])
        assert channel.request(200).error == "ENOSYS"


def test_a_command_of_the_wrong_size_is_refused(sam7sim, image):
    with connected(sam7sim, image) as channel:
        for spawn_kill_or_power in (1, 2, 3):
            for size in (0, 3, 5, 21):
                assert channel.request(spawn_kill_or_power, bytes(size)).error == "EINVAL"


def test_a_lost_reply_or_request_is_made_good_and_carried_out_once(sam7sim, image):
    with connected(sam7sim, image) as channel:
        session, source = channel.session, channel.session.source
        assert channel.request(COUNT).result == 1
        hear, write = session.on_reply, source.write
        source.reply_seconds = 1

        session.on_reply = lambda frame: setattr(session, "on_reply", hear)
        assert channel.request(COUNT).result == 2

        def damage_once(data):
            source.write = write
            write(data[:9] + bytes([data[9] ^ 1]) + data[10:])

        source.write = damage_once
        assert channel.request(COUNT).result == 3
        assert channel.repeats >= 2

        assert channel.request(CRASH).error == "EIO"
        assert channel.request(COUNT).result == 5


def test_text_passes_and_broken_frames_do_not(sam7sim, image):
    whole = link.encode(link.Frame(link.REQUEST, COUNT, 0, 0, b""))
    too_long = link.encode(link.Frame(link.REQUEST, COUNT, 0, 1, bytes(MAX_REQUEST_BYTES + 1)))
    with connected(sam7sim, image) as channel:
        for piece in ("Grüße ".encode(), whole[1:], whole[:-1], b"and ", too_long, b"\xfd\xfeend"):
            channel.session.source.write(piece)
        assert channel.request(COUNT).result == 1
        channel.request(PING, bytes(100))
        assert "".join(channel.session.text) == "Grüße and end"


def test_the_commands_work_on_a_port(sam7sim, image):
    command = [sam7sim, "--dbgu", "pty", image.elf]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as board:
        try:
            port = board.stderr.readline().split()[-1]
            status, pid = mosctl("spawn", port, "greeter")
            assert status == 0 and mosctl("spawn", port, "42") == (0, f"{int(pid) + 1}\n")
            assert mosctl("kill", port, pid.strip()) == (0, "")
            assert "no live task" in mosctl("kill", port, pid.strip())[1]
            assert "answers the host" in mosctl("kill", port, "1001")[1]
            assert "no program nobody" in mosctl("spawn", port, "nobody")[1]
            assert "still running" in mosctl("spawn", port, "root")[1]
            assert "is above" in mosctl("power", port, "300")[1]
        finally:
            board.terminate()


def test_the_power_mode_holds_tasks_back(sam7sim, image):
    with connected(sam7sim, image) as channel:
        def text_after(kind, data):
            assert not channel.request(kind, data).error
            channel.request(PING, bytes(100))
            return "".join(channel.session.text).strip()

        assert text_after(3, bytes([4, 0, 0, 0])) == ""
        assert text_after(1, b"greeter".ljust(16, b"\0") + bytes([9, 0, 0, 0])) == ""
        assert text_after(3, bytes(4)) == "hello 9"


def test_by_default_the_target_takes_no_commands(tmp_path):
    make(f"O={tmp_path}", "defconfig")
    assert "# CONFIG_HOST_REQUESTS is not set" in (tmp_path / ".config").read_text()


def test_a_capture_takes_no_requests():
    status, message = mosctl("ping", ROOT / "VERSION")
    assert status == 1 and "only a serial port or an ELF image" in message
