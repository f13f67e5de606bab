"""Shows GDB the way back from a system call or an interrupt to the code that it came from.

With that, 'next' steps over both, and a backtrace in the kernel goes on into the calling task.
"""

from dataclasses import dataclass

import gdb
from gdb.unwinder import Unwinder, register_unwinder

SWI_VECTOR, IRQ_VECTOR = 0x08, 0x18


@dataclass
class FrameId:
    sp: gdb.Value
    pc: gdb.Value


def returns_from_system_call(pc: int) -> bool:
    place: str = gdb.execute(f"info symbol {pc}", to_string=True)
    return place.startswith("arm_syscall_return in ")


def way_back(frame: gdb.PendingFrame) -> tuple[gdb.Value, str] | None:
    """The address to return to, and the register with the status to return to."""
    pc = int(frame.read_register("pc"))
    if pc == SWI_VECTOR:
        return frame.read_register("lr"), "spsr_svc"
    if pc == IRQ_VECTOR:
        return frame.read_register("lr") - 4, "spsr_irq"
    if returns_from_system_call(pc):  # arch/arm/syscall.S has pushed the number and the address
        stack = frame.read_register("sp").cast(gdb.lookup_type("unsigned int").pointer())
        return stack[1], "spsr_svc"
    return None


class ExceptionUnwinder(Unwinder):  # type: ignore[misc]
    def __call__(self, frame: gdb.PendingFrame) -> gdb.UnwindInfo | None:
        found = way_back(frame)
        if not found:
            return None
        # Tasks and handlers both run with the registers of User mode.
        sources = {"sp": "sp_usr", "lr": "lr_usr", "cpsr": found[1]}
        sources.update((f"r{n}", f"r{n}") for n in range(13))
        info = frame.create_unwind_info(
            FrameId(frame.read_register("sp_usr"), frame.read_register("pc"))
        )
        info.add_saved_register("pc", found[0])
        for name, source in sources.items():
            info.add_saved_register(name, frame.read_register(source))
        return info


register_unwinder(None, ExceptionUnwinder("mos-exceptions"), replace=True)

# arm_syscall_return may follow the vectors, and GDB names a caller by the byte before its return.
gdb.execute("set backtrace past-entry on")
