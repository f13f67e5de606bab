"""mosctl load, programs and remove, against the simulated board."""

import json
import shutil
import sys

import pytest

from harness import ROOT, environment, make, run
from loader_board import altered, grown, load
from mosctl import link, loader
from mosctl.channel import open_channel
from mosctl.session import Session
from mosctl.simulator import Simulator


@pytest.fixture
def mosctl(sam7sim, workshop, tmp_path):
    def call(command, *words, **variables):
        return run(
            sys.executable, "-m", "mosctl", command, "--sim", sam7sim, workshop.elf, *words,
            "--", "--flash", tmp_path / "flash", check=False, timeout=120,
            env=environment(PYTHONPATH=str(ROOT / "tools/mosctl"), **variables),
        )

    return call


def test_load_list_and_remove(mosctl, tiny, tmp_path):
    path = tmp_path / "tiny.mpi"
    path.write_bytes(tiny[2])
    shown = mosctl("load", path, "--boot", FORCE_COLOR="1", TERM="xterm").stdout
    assert f"{len(tiny[2])}/{len(tiny[2])} bytes" in shown  # the progress bar
    assert shown.endswith(f"Loaded tiny, version 2: {len(tiny[2])} bytes.\n")

    row = mosctl("programs").stdout.splitlines()[1]
    assert row.split()[:2] == ["tiny", "2"] and row.endswith("starts at boot")
    assert mosctl("remove", "tiny").stdout == "Removed tiny.\n"
    assert json.loads(mosctl("programs", "--json").stdout) == {
        "version": 1, "programs": [],
        "total_bytes": 122880, "free_bytes": 122880, "largest_bytes": 122880,
    }
    missing = mosctl("remove", "tiny")
    assert missing.returncode == 1 and "no loaded program of that name" in missing.stdout


def test_a_refusal_is_one_line_with_its_reason(mosctl, tiny, tmp_path):
    path = tmp_path / "bad.mpi"
    path.write_bytes(altered(tiny[1], bytes(32)))
    result = mosctl("load", path)
    assert result.returncode == 1
    assert result.stdout == f"mosctl: {path} is refused: {loader.REASONS['unauthenticated']}\n"


def test_no_damaged_file_is_even_sent(tiny):
    image = tiny[1]
    damaged = [image[:size] for size in range(len(image))] + [image + b"\0"]
    damaged += [image[:i] + bytes([image[i] ^ 4]) + image[i + 1:] for i in range(len(image) - 32)]
    for each in damaged:
        with pytest.raises(loader.Refused):
            loader.identify(each)
    assert loader.identify(image) == ("tiny", 1)


class Unreliable(Simulator):
    """Damages one request, and loses the reply to another."""

    writes = 0

    def write(self, data):
        self.writes += 1
        super().write(data[:40] + data[41:] if self.writes == 3 else data)

    def read(self):
        lost = False
        for data in super().read():
            if self.writes == 5 and not lost and link.CLOSE in data:
                data, lost = data.replace(bytes([link.CLOSE]), b""), True
            yield data


def test_a_load_gets_over_a_bad_line_and_a_reset(sam7sim, workshop, tiny, key, tmp_path):
    image, sent = grown(tiny[1], key, 2048), []
    (tmp_path / "script").write_text(
        "sam7sim-script 1\n" + '+0 await "\\xfe"\n' * 7 + "+1ms nrst low\n+1ms nrst high\n"
    )
    source = Unreliable(str(sam7sim), workshop.elf, 0, ["--script", str(tmp_path / "script")])
    with open_channel(Session(source)) as channel:
        loader.Loader(channel).load(image, loader.BootMark.AS_BEFORE, sent.append)
        (listed,) = loader.Loader(channel).programs()
    assert channel.repeats >= 2 and sent.count(0) == 2 and sent[-1] == len(image)
    assert (listed.name, listed.flash_bytes) == ("tiny", 2048)


def test_make_flash_of_a_new_kernel_keeps_the_programs(board, other_workshop, tiny, sam7sim):
    board.run(load(tiny[1], loader.BootMark.MARK))
    board.flash = board.flash.rename(board.flash.with_name("sim-flash.img"))
    for name in "mos.elf", "mos.bin":
        shutil.copy(other_workshop.folder / name, board.flash.parent)
    shutil.copytree(other_workshop.folder / "generated", board.flash.parent / "generated")
    make("-o", "all", f"O={board.flash.parent}", f"SAM7SIM={sam7sim}", "flash", "ADAPTER=sim")

    assert board.flash.read_bytes().startswith((other_workshop.folder / "mos.bin").read_bytes())
    board.kernel = other_workshop.elf
    board.run()
    assert "tiny v1" in board.text
