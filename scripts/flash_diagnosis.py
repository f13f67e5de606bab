"""Reads the outcome of flashing from OpenOCD's status and log, and says what to do about it."""

import re

MANUAL = "Documentation/board.md"
SLOWER = "with JTAG_KHZ=200"
CONNECTED = "Found AT91SAM7S256"  # from the board script

# One fault brings on others, so causes come before their consequences.
DIAGNOSES = (
    (
        r"LIBUSB_ERROR_ACCESS|insufficient permissions|(open|usb|hid).*permission denied",
        "no permission to use the probe's USB device: install the udev rule"
        f" ({MANUAL}) and plug the probe in again",
    ),
    (
        r"LIBUSB_ERROR_BUSY|unable to claim|claim_interface\S* failed",
        "the probe is in use: close the other OpenOCD or debugger",
    ),
    (
        r"Can't find \S+\.cfg|debug interface was not found",
        "this OpenOCD lacks that probe's script or driver: set ADAPTER= to one that it has",
    ),
    (
        r"no (\S+ )?device found|unable to find a matching|open failed|Failed to connect"
        r"|(unable to|could not|can't|cannot|failed to) (find|open) .*(device|interface|port)\b"
        r"|(device|ft232r|Blaster II) not found",
        "no probe found: check its USB cable, name another with ADAPTER=,"
        " or try ADAPTER=sim without one",
    ),
    (
        r"doesn't support '?jtag'? transport|Can't change session's transport",
        "this probe does not speak plain JTAG, which the chip needs: use another ADAPTER=",
    ),
    (
        r"interrogation failed: all|Target voltage too low",
        "no answer from the chip: check the board's power and the JTAG cable;"
        f" if the security bit is set, erase the chip with the ERASE jumper ({MANUAL})",
    ),
    (
        r"wrong chip|UNEXPECTED: 0x|Cannot identify target",
        "wrong chip: the image is for an AT91SAM7S256; check which board is connected,"
        " and that its JTAGSEL jumper is open",
    ),
    (
        r"no ARM7TDMI on the JTAG chain|IR capture error",
        "no answer from the chip that makes sense: check the board's power and the JTAG cable",
    ),
    (
        r"crystal or the PLL does not start",
        "the chip's clock does not start: check the board's power and its 18.432 MHz crystal",
    ),
    (
        r"Bad value .*captured|SYSCOMP|DCC write failed|invalid mode value"
        r"|LIBUSB_ERROR_(IO|NO_DEV)",
        f"the link to the chip broke down: check the probe's cables, and flash again {SLOWER}",
    ),
    (
        r"checksum mismatch|^diff \d+ address|Verify Failed|contents differ",
        "verify failed, so the flash does not hold the image: check the board's power and flash"
        f" again {SLOWER}; if that fails, erase the chip with the ERASE jumper ({MANUAL})",
    ),
    (
        r"error writing to flash|failed setting protection|Lock Error|Security Bit Set",
        "the flash refused to be written: erase the chip with the ERASE jumper"
        f" ({MANUAL}) and flash again",
    ),
    (
        r"timed out while waiting for target halted|not halted",
        "no answer from the core, whose clock may be stopped: switch the board off and on and"
        f" try again, or erase the chip with the ERASE jumper ({MANUAL})",
    ),
)
ADVICE_AFTER_VERIFY = "the image is verified but did not start: switch the board off and on"


class Failure(Exception):
    """The text says what went wrong and what to do."""


def advice_for(log: str, otherwise: str) -> str:
    # Waking a chip that sleeps logs errors, which say nothing about a later failure.
    relevant = log.rpartition(CONNECTED)[2]
    for symptom, advice in DIAGNOSES:
        if re.search(symptom, relevant, re.IGNORECASE | re.MULTILINE):
            return advice
    return f"{otherwise}: check its log above, the probe, its cables and the power ({MANUAL})"


def verified_bytes(status: int, log: str) -> int:
    """Raises Failure unless OpenOCD both succeeded and says that it verified something."""
    verified = re.search(r"\bverified ([1-9]\d*) bytes", log)
    if verified and not status:
        return int(verified[1])
    if verified:
        raise Failure(ADVICE_AFTER_VERIFY)
    raise Failure(advice_for(log, f"OpenOCD ended with status {status} and verified nothing"))
