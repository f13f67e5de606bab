"""The checks of a trial can fail."""

import pytest
from elftools.elf.elffile import ELFFile

import menu
from harness.images import write_app
from trial import EXERCISER

LEAN = """-SPAWN -STREAMS -STATS -MUTEX -QUEUE -FLAGS -POOL -TIMERS -PERIODIC -LIBC -LED
    -OBJECT_CREATE -TASK_CONTROL HEAP_NONE"""
FAULTY = "void mos_root(void)\n{\n\t__builtin_trap();\n}\n"
RETURN_0 = bytes.fromhex("0000a0e3 1eff2fe1")  # mov r0, #0; bx lr


def configured(trial, tmp_path, words):
    trial.make(menu.write_defconfig(tmp_path, menu.parse(words)), "sync-config")


@pytest.mark.long
@pytest.mark.parametrize("words", ["FAULTS", "-FAULTS", "BOARD_MPS2_AN385"])
def test_a_fault_is_seen_without_a_console(trial, tmp_path, words):
    configured(trial, tmp_path, f"{LEAN} {words}")
    trial.link(write_app(tmp_path / "app", FAULTY))
    with pytest.raises(AssertionError, match="^a fault"):
        trial.check_no_trouble()


@pytest.mark.long
def test_the_exerciser_finds_a_call_that_does_nothing(trial, tmp_path):
    configured(trial, tmp_path, LEAN)
    trial.link(EXERCISER)
    with trial.image.elf.open("r+b") as file:
        elf = ELFFile(file)
        symbol, = elf.get_section_by_name(".symtab").get_symbol_by_name("sys_sem_give")
        file.seek(next(elf.address_offsets(symbol["st_value"])))
        file.write(RETURN_0)
    with pytest.raises(AssertionError, match=r"failed at app/objects.c.*mos_sem_take"):
        trial.check_exerciser()
