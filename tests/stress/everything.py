"""The configuration that the stress and the random calls share, and how they steer its images."""

from harness import run

DEFCONFIG = "sam7-p256_full_defconfig"
TICKS_TO_WRAP = 1000


class _Hex(int):
    def __str__(self):
        return hex(self)


OPTIONS = {
    "TICK_START": _Hex(2**32 - TICKS_TO_WRAP),
    "LTO": False,  # so that a second image is quick to link
    "HOT_CODE_IN_SRAM": False,
    "LOADER_AUTHENTICATE": False,
    "LOADER_STORE_KIB": 32,
    "LOADER_OLD_VERSIONS": 2,
    "UART1_PROCESS": False,
    "MONITOR_INTERVAL_MS": 2000,
    "TRACE_EVENTS": 64,
    "IDLE_STACK": 512,
    "ROOT_PRIORITY": 20,
    "ROOT_DATA_BYTES": 1024,
    "WORK_DATA_BYTES": 256,
    "TASK_LIMIT": 40,
    "KERNEL_HEAP_SIZE": 13312,
    "TASK_MEMORY_SIZE": 17408,
    "SHARED_HEAP_SIZE": 3072,
}


def rewritten(image, target, **contents):
    """A copy of the image's ELF file, with other bytes at the start of some symbols in flash."""
    rows = (line.split() for line in run("arm-none-eabi-nm", image.elf).stdout.splitlines())
    addresses = {row[-1]: int(row[0], 16) for row in rows if len(row) == 3}
    flash_start = 0 if image.config.get("CHIP_MPS2") else addresses["mos_rom_start"]
    elf = bytearray(image.elf.read_bytes())
    flash_offset = elf.index(image.bin.read_bytes()[:1024])
    for name, data in contents.items():
        offset = flash_offset + addresses[name] - flash_start
        elf[offset:offset + len(data)] = data
    target.write_bytes(elf)
    return target
