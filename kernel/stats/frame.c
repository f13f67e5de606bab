/*
 * A frame is written in bytes that cannot begin a UTF-8 character, six bits to the byte. So the
 * host tells frames from console text byte by byte, wherever it starts to listen.
 */
#include "frame.h"

#include <mos/console.h>

#define OPEN 0xfd
#define CLOSE 0xfe
#define DIGIT 0x80
#define DIGIT_BITS 6
#define CRC32_POLYNOMIAL 0xedb88320u

static void put(unsigned value)
{
	uint8_t byte = (uint8_t)value;

	mos_console_write(&byte, 1);
}

/* Bit by bit, since a table would cost more flash than the rest of the link. */
static uint32_t crc_add(uint32_t crc, uint8_t byte)
{
	crc ^= byte;
	for (int bit = 0; bit < 8; bit++)
		crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
	return crc;
}

void frame_send(const struct frame_header *header, size_t size)
{
	const uint8_t *next = (const uint8_t *)header;
	uint32_t crc = UINT32_MAX;
	unsigned bits = 0;
	int held = 0;

	put(OPEN);
	for (size += sizeof(*header) + sizeof(crc); size; size--) {
		if (size > sizeof(crc)) {
			bits |= (unsigned)*next << held;
			crc = crc_add(crc, *next++);
		} else {
			bits |= (~crc & UINT8_MAX) << held;
			crc >>= 8;
		}
		/* After the last byte, the bits left over make one more digit. */
		for (held += 8; held >= (size > 1 ? DIGIT_BITS : 1); held -= DIGIT_BITS) {
			put(DIGIT | bits % (1 << DIGIT_BITS));
			bits >>= DIGIT_BITS;
		}
	}
	put(CLOSE);
}
