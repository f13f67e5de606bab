/*
 * A frame is written in bytes that cannot begin a UTF-8 character, six bits to the byte. So the
 * host tells frames from console text byte by byte, wherever it starts to listen.
 */
#include "frame.h"
#include "kernel/lib/crc32.h"

#include <mos/console.h>

#ifdef CONFIG_CONSOLE_UART
/* A buffered console takes many bytes for the price of one. Its lock guards these. */
static uint8_t pending[32];
static unsigned pending_count;

static void put(unsigned value)
{
	if (value == FRAME_OPEN)
		pending_count = 0; /* a task may have been killed halfway */
	pending[pending_count++] = (uint8_t)value;
	if (value == FRAME_CLOSE || pending_count == sizeof(pending)) {
		mos_console_write(pending, pending_count);
		pending_count = 0;
	}
}
#else
static void put(unsigned value)
{
	uint8_t byte = (uint8_t)value;

	mos_console_write(&byte, 1);
}
#endif

void frame_send(const struct frame_header *header, size_t size)
{
	const uint8_t *next = (const uint8_t *)header;
	uint32_t crc = UINT32_MAX;
	unsigned bits = 0;
	int held = 0;

	put(FRAME_OPEN);
	for (size += sizeof(*header) + sizeof(crc); size; size--) {
		if (size > sizeof(crc)) {
			bits |= (unsigned)*next << held;
			crc = crc32_add(crc, *next++);
		} else {
			bits |= (~crc & UINT8_MAX) << held;
			crc >>= 8;
		}
		/* After the last byte, the bits left over make one more digit. */
		for (held += 8; held >= (size > 1 ? FRAME_DIGIT_BITS : 1);
		     held -= FRAME_DIGIT_BITS) {
			put(FRAME_DIGIT | bits % (1 << FRAME_DIGIT_BITS));
			bits >>= FRAME_DIGIT_BITS;
		}
	}
	put(FRAME_CLOSE);
}
