"""The registers that each core's port saves for a task that is switched out."""

import gdb

from gdb_kernel import address_of, has, symbol_at, word_at

# What a switch saves on the stack, from arch/arm/context_stack.inc and syscall.S.
Layout = tuple[str, ...]
FULL_FRAME: Layout = ("psr", "pc", *(f"r{n}" for n in range(13)), "lr")
CALL_FRAME: Layout = ("psr", "pc", *(f"r{n}" for n in range(4, 12)), "lr")
ARMV7M_FRAME: Layout = ("r0", "r1", "r2", "r3", "r12", "lr", "pc", "psr")
ARMV7M_PADDED = 1 << 9


def stack_layout(resume: int) -> Layout:
    """A direct call that switches stacks saves nothing more: the compiler has done the rest."""
    if resume == address_of("arm_resume_interrupted"):
        return FULL_FRAME
    return CALL_FRAME if symbol_at(resume) == "arm_syscall_return" else ()


def saved_on_armv7m(context: gdb.Value) -> dict[str, int]:
    """The core's own frame is on the stack, and r4 to r11 are below it or in the header."""
    frame = int(context["frame"])
    rest = int(context["r4_to_r11"].address) if has(context, "r4_to_r11") else frame - 32
    registers = {name: word_at(frame + 4 * n) for n, name in enumerate(ARMV7M_FRAME)}
    registers.update((f"r{4 + n}", word_at(rest + 4 * n)) for n in range(8))
    padding = 4 if registers.pop("psr") & ARMV7M_PADDED else 0
    return {**registers, "sp": frame + 4 * len(ARMV7M_FRAME) + padding}


def saved_registers(task: gdb.Value) -> dict[str, int]:
    context = task["context"]
    if not has(context, "resume"):
        return saved_on_armv7m(context)
    sp, resume = int(context["sp"]), int(context["resume"])
    if has(context, "frame"):
        layout, start = FULL_FRAME, int(context["frame"].address)
    else:
        layout, start = stack_layout(resume), sp
        sp += 4 * len(layout)
    registers = {"sp": sp, "pc": resume}
    if has(context, "r4"):
        registers["r4"] = int(context["r4"])
    registers.update((name, word_at(start + 4 * n)) for n, name in enumerate(layout))
    registers.pop("psr", None)
    registers["pc"] &= ~1
    return registers
