/* Tells frames from text in the console's input, a byte at a time. */
#include "frame.h"
#include "kernel/lib/crc32.h"

#include <string.h>

#define DIGIT_MASK ((1u << FRAME_DIGIT_BITS) - 1)

static void add_digit(struct frame_reader *reader, uint8_t byte)
{
	reader->bits |= (byte & DIGIT_MASK) << reader->held;
	reader->held += FRAME_DIGIT_BITS;
	if (reader->held < 8)
		return;
	if (reader->size == reader->room) {
		reader->open = false;
		return;
	}
	reader->frame[reader->size++] = (uint8_t)reader->bits;
	reader->bits >>= 8;
	reader->held -= 8;
}

static bool is_sound(struct frame_reader *reader)
{
	if (reader->size < sizeof(struct frame_header) + FRAME_CRC_BYTES)
		return false;
	reader->size -= FRAME_CRC_BYTES;
	memcpy(&reader->crc, reader->frame + reader->size, FRAME_CRC_BYTES);
	return reader->crc == crc32(reader->frame, reader->size);
}

static unsigned int bytes_after_lead(uint8_t byte)
{
	return (byte >= 0xc0) + (byte >= 0xe0) + (byte >= 0xf0);
}

enum frame_input frame_read(struct frame_reader *reader, uint8_t byte)
{
	bool digit = (byte & ~DIGIT_MASK) == FRAME_DIGIT;
	bool was_open = reader->open;

	if (digit && reader->text_owed) {
		reader->text_owed--;
		return FRAME_INPUT_TEXT;
	}
	if (digit) {
		if (was_open)
			add_digit(reader, byte);
		return FRAME_INPUT_NOTHING;
	}
	if (byte != FRAME_OPEN && byte != FRAME_CLOSE) {
		reader->text_owed = bytes_after_lead(byte);
		return FRAME_INPUT_TEXT;
	}

	reader->text_owed = 0;
	reader->open = byte == FRAME_OPEN;
	if (reader->open)
		reader->size = reader->bits = reader->held = 0;
	return was_open && !reader->open && is_sound(reader) ? FRAME_INPUT_WHOLE
							     : FRAME_INPUT_NOTHING;
}
