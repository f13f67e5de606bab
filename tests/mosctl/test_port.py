"""Serial ports, played by a pseudo-terminal, and the captures recorded from them."""

import json
import os
import signal
import time
import tty

import pytest
import wire
from wire import finish, mosctl, report, start_mosctl, task


class Board:
    def __init__(self):
        self._near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self._near, False)
        self.port = os.ttyname(self._far)

    def send_until(self, done, line=report):
        """Opening a port empties it, so like a real board this one keeps talking."""
        for uptime in range(1, 1500):
            if done():
                return
            try:
                os.write(self._near, line(uptime))
            except BlockingIOError:
                pass
            time.sleep(0.04)
        pytest.fail("mosctl did not get there")

    def unplug(self):
        if self._near is not None:
            os.close(self._near)
            os.close(self._far)
            self._near = None


@pytest.fixture
def board():
    board = Board()
    yield board
    board.unplug()


def listen(board, line, *words):
    process = start_mosctl("stats", board.port, "--json", *words)
    board.send_until(lambda: process.poll() is not None, line)
    return finish(process)


def start_recording(board, capture):
    process = start_mosctl("record", board.port, capture)
    board.send_until(
        lambda: capture.exists() and capture.stat().st_size > 2000,
        lambda uptime: b"tick\x1b[2J\r\n" + report(uptime),
    )
    return process


def test_stats_ends_at_the_first_whole_report(board):
    result = listen(board, report)
    assert result.returncode == 0 and json.loads(result.stdout)["tasks"][0]["pid"] == 1001


def test_stats_waits_for_every_part_of_a_report_sent_in_parts(board):
    parts = [(wire.PROGRAM, wire.program()), (wire.TASK, task(1)), (wire.STACK, wire.stack())]

    def one_part(uptime):
        kind, record = parts[uptime % 3]
        return report(uptime, [record], listed=1 << kind)

    found = json.loads(listen(board, one_part).stdout)
    assert [len(found[key]) for key in ("programs", "tasks", "stacks")] == [1, 1, 1]


def test_a_wrong_baud_rate_is_named(board):
    result = listen(board, lambda _: b"\x80\x00\xf8\x80x\xfe\x00" * 9, "--seconds=1", "--baud=9600")
    assert result.returncode == 1 and "probably not 9600" in result.stderr


def test_a_silent_port_is_explained(board):
    result = mosctl("stats", board.port, "--seconds", "0.2")
    assert result.returncode == 1 and "nothing arrived; check the cable" in result.stderr


def test_ctrl_c_closes_the_capture(board, tmp_path):
    process = start_recording(board, tmp_path / "capture")
    process.send_signal(signal.SIGINT)
    result = finish(process)
    assert result.returncode == 0 and "tick\\x1b[2J\n" in result.stdout
    assert mosctl("stats", tmp_path / "capture").returncode == 0


def test_unplugging_is_reported_and_the_capture_is_kept(board, tmp_path):
    process = start_recording(board, tmp_path / "capture")
    board.unplug()
    result = finish(process)
    assert result.returncode == 1 and "unplugged" in result.stderr
    assert "blink" in mosctl("stats", tmp_path / "capture").stdout


def test_a_port_in_use_is_not_shared(board, tmp_path):
    process = start_recording(board, tmp_path / "capture")
    second = mosctl("stats", board.port)
    process.terminate()
    assert finish(process).returncode == 0
    assert second.returncode == 1 and "another program is using it" in second.stderr


def test_a_missing_port_leaves_the_old_capture_alone(tmp_path):
    (tmp_path / "capture").write_text("precious")
    result = mosctl("record", tmp_path / "ttyUSB0", tmp_path / "capture", "--force")
    assert result.returncode == 1 and "no such file or serial port" in result.stderr
    assert (tmp_path / "capture").read_text() == "precious"
