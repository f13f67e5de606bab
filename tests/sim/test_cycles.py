"""The cycle table. The expected figures are worked out by hand from Documentation/simulator.md."""

import pytest

from bare_metal import DONE, profile_section

# Code, then its cycles in SRAM and in flash with one wait state. Before it, r0 points into SRAM,
# r1 into flash, r2 is 0, r3 holds the address that follows the code, and the Z flag is set.
ARM = [
    ("add r2, r2, #1", 1, 2),
    ("add r2, r2, r2, lsl #3", 1, 2),
    ("add r2, r2, r2, lsl r2", 2, 3),
    ("mrs r2, cpsr; msr cpsr_c, r2", 2, 4),
    ("ldrne r2, [r0]; stmne r0, {r1-r3}; mulne r2, r1, r1; bxne r3; swine 0", 5, 10),
    ("ldreq r2, [r0]", 3, 4),
    ("ldr r2, [r1]", 4, 5),
    ("ldrb r2, [r1, r2]", 4, 5),
    ("ldrsh r2, [r0, #2]", 3, 4),
    ("ldr r2, [pc]", 3, 5),
    ("str r2, [r0]", 2, 3),
    ("strh r2, [r0], #2", 2, 3),
    ("ldm r0, {r1-r3}", 5, 6),
    ("ldm r1, {r1-r3}", 8, 9),
    ("stm r0, {r1-r3}", 4, 5),
    ("swp r2, r2, [r0]", 4, 5),
    ("b 1f; nop; 1:", 3, 6),
    ("b 1f; 1:", 3, 6),
    ("beq 1f; 1:", 3, 6),
    ("bne 1f; 1:", 1, 2),
    ("bl 1f; nop; 1:", 3, 6),
    ("bx r3", 3, 6),
    ("moveq pc, r3", 3, 6),
    ("str r3, [r0]; ldr pc, [r0]", 7, 11),
    ("push {r2, r3}; pop {r2, pc}", 9, 13),
    ("mov r2, #0xff; mul r0, r1, r2", 3, 5),
    ("mov r2, #0x100; mul r0, r1, r2", 4, 6),
    ("mov r2, #0x10000; mla r0, r1, r2, r0", 6, 8),
    ("mov r2, #0x1000000; mul r0, r1, r2", 6, 8),
    ("mvn r2, #0; smull r0, r1, r3, r2", 4, 6),
    ("mvn r2, #0; umull r0, r1, r3, r2", 7, 9),
    ("smlal r0, r1, r3, r2", 4, 5),
    ("ldr r2, [r0]; add r2, r2, #1; str r2, [r0]; b 1f; nop; 1:", 9, 15),
    ("swi 0", 5, 6),  # to a vector in flash; the return is charged to the handler
]
THUMB = [
    ("adds r2, #1", 1, 1),
    ("lsls r2, r2, #3; lsls r2, r2", 3, 3),
    ("ldr r2, [r0]", 3, 3),
    ("ldrh r2, [r1, r2]", 4, 4),
    ("ldr r2, [pc, #0]", 3, 4),
    ("strb r2, [r0]", 2, 2),
    ("ldm r1!, {r2, r3}", 6, 6),
    ("push {r2, r3}; pop {r2, pc}", 9, 10),
    ("muls r2, r1", 2, 2),
    ("muls r1, r2", 4, 4),
    ("b 1f; nop; 1:", 3, 4),
    ("beq 1f; 1:", 3, 4),
    ("bne 1f; nop; 1:", 2, 2),
    ("bl 1f; nop; 1:", 4, 5),
    ("bl 1f; 1:", 4, 5),
    ("bx r3", 3, 4),
    ("mov pc, r3", 3, 4),
]
TABLE = [
    (state, section, code, cycles)
    for state, rows in (("arm", ARM), ("thumb", THUMB))
    for code, *figures in rows
    for section, cycles in zip(("sram", "text"), figures)
]

PROBE = """
    .section .{section}, "ax"
    .{state}
    .align 2
    .type before_{n}, %function
before_{n}:
    push {{lr}}
    ldr r0, =0x20c000
    ldr r1, =0x100000
    ldr r3, =after_{n}
    movs r2, #0
probe_{n}:
    {code}
    .type after_{n}, %function
after_{n}:
    pop {{r0}}
    bx r0
    .ltorg
    .section .text.calls, "ax"
    .arm
    ldr r0, 2f
    mov lr, pc
    bx r0
    b 3f
2:  .word before_{n}
3:
"""
OPENING = """
    .syntax unified
    .section .text.calls, "ax"
    .global probes
    .type probes, %function
probes: push {r4, lr}
"""


@pytest.fixture(scope="module")
def measured(bare, simulate, tmp_path_factory):
    source = tmp_path_factory.mktemp("cycles") / "probes.S"
    probes = (
        PROBE.format(n=n, state=state, section=section, code=code)
        for n, (state, section, code, _) in enumerate(TABLE)
    )
    source.write_text(OPENING + "".join(probes) + "pop {r4, lr}\nbx lr\n")
    run = simulate(bare(source, "probes"), until=DONE, args=["--profile", "profile"])
    return {row[3]: int(row[0]) for row in profile_section(run.folder / "profile", "functions")}


def test_cycle_table(measured):
    assert [(*row[:3], measured[f"probe_{n}"]) for n, row in enumerate(TABLE)] == TABLE
