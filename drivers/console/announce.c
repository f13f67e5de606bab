/* A line on the console for each fault. This runs in the kernel, so it cannot take the lock. */
#include "drivers/console/port.h"
#include "kernel/task/fault.h"
#include "kernel/window.h"
#include <stddef.h>

static const char *const causes[] = {
	[MOS_FAULT_DATA_ACCESS] = "bad data access",
	[MOS_FAULT_FETCH] = "bad fetch",
	[MOS_FAULT_INSTRUCTION] = "undefined instruction",
	[MOS_FAULT_STACK_OVERFLOW] = "stack overflow",
	[MOS_FAULT_SYSTEM_CALL] = "bad system call",
};

static void put_text(const char *text, size_t limit, bool panic)
{
	while (limit && *text) {
		if (console_port_offer(*text)) {
			text++;
			limit--;
		}
		if (!panic)
			window_open();
	}
}

static void put_number(const char *label, uint32_t value, unsigned int base, bool panic)
{
	char digits[11];
	char *first = digits + sizeof(digits) - 1;

	put_text(label, SIZE_MAX, panic);
	*first = '\0';
	do {
		*--first = "0123456789abcdef"[value % base];
		value /= base;
		if (!panic)
			window_open();
	} while (value);
	put_text(first, SIZE_MAX, panic);
}

void fault_announce(const struct mos_fault *fault, bool panic)
{
	put_text(panic ? "\r\nMOS panic: " : "\r\nMOS fault: ", SIZE_MAX, panic);
	put_text(causes[fault->cause], SIZE_MAX, panic);
	put_number(" in task ", (uint32_t)fault->pid, 10, panic);
	put_text(" ", SIZE_MAX, panic);
	put_text(fault->name, MOS_NAME_SIZE, panic);
	put_number(", pc 0x", fault->pc, 16, panic);
	put_number(", detail 0x", fault->detail, 16, panic);
	put_text("\r\n", SIZE_MAX, panic);
	while (panic && !console_port_drained())
		continue;
}
