/*
 * The task that reads the console. A case is a series of pieces of the line: noise, text, sound
 * frames, damaged frames and repeats. Whatever came before it, each must have its own effect.
 */
#include "programs.h"

#include "kernel/stats/commands.c"
#include "kernel/stats/frame.c"
#include "kernel/stats/frame_read.c"
#include "kernel/stats/requests.c"

#include <setjmp.h>

#define OWN_PID 1001
#define HEADER_BYTES sizeof(struct frame_header)
#define LONGEST_RECORD 400

enum piece {
	NOISE,
	TEXT,
	SOUND,
	DAMAGED,
	REPEAT,
	PIECE_KINDS
};

struct bytes {
	uint8_t data[2 * LONGEST_RECORD];
	size_t size;
};

struct message {
	struct frame_header header;
	uint8_t record[LONGEST_RECORD];
};

static enum piece piece;
static struct bytes line, output, text, last_line, last_output;
static size_t line_read, record_size;
static struct message sent;
static unsigned int actions;
static jmp_buf line_ended;

static void append(struct bytes *bytes, const void *data, size_t size)
{
	REQUIRE(size <= sizeof(bytes->data) - bytes->size);
	memcpy(bytes->data + bytes->size, data, size);
	bytes->size += size;
}

static bool same(const struct bytes *a, const struct bytes *b)
{
	return a->size == b->size && !memcmp(a->data, b->data, a->size);
}

static void make_frame(void)
{
	record_size = input_halfword() % LONGEST_RECORD;
	for (size_t i = 0; i < HEADER_BYTES + record_size; i++)
		((uint8_t *)&sent)[i] = input_byte();
	frame_send(&sent.header, record_size);
	line = output;
	output.size = 0;
}

static void make_character(void)
{
	static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0}, bits[] = {0x7f, 0x1f, 0x0f, 0x07};
	unsigned int more = input_byte() % 4;

	line.data[line.size++] = leads[more] | (input_byte() & bits[more]);
	while (more--)
		line.data[line.size++] = 0x80 | (input_byte() & 0x3f);
}

static void make_piece(void)
{
	bool repeatable = piece == SOUND || piece == REPEAT;

	last_line = line;
	last_output = output;
	line.size = output.size = text.size = line_read = actions = 0;
	piece = input_byte() % PIECE_KINDS;
	if (piece == TEXT) {
		make_character();
	} else if (piece == SOUND) {
		make_frame();
	} else if (piece == DAMAGED) {
		unsigned int bit = input_halfword();

		make_frame();
		bit %= 8 * (HEADER_BYTES + record_size + FRAME_CRC_BYTES);
		line.data[1 + bit / FRAME_DIGIT_BITS] ^= 1 << bit % FRAME_DIGIT_BITS;
	} else if (piece == REPEAT && repeatable) {
		line = last_line;
	} else {
		piece = NOISE;
		for (unsigned int count = input_byte(); count; count--)
			line.data[line.size++] = input_byte();
	}
}

static void check_reply(void)
{
	struct message got;
	struct frame_reader reader = {.frame = (uint8_t *)&got, .room = sizeof(got)};
	int32_t result;

	REQUIRE(output.size);
	for (size_t i = 0; i < output.size; i++)
		REQUIRE(frame_read(&reader, output.data[i]) ==
			(i + 1 < output.size ? FRAME_INPUT_NOTHING : FRAME_INPUT_WHOLE));

	size_t size = reader.size - HEADER_BYTES - sizeof(result);

	REQUIRE(size <= MOS_REPLY_BYTES);
	REQUIRE(got.header.version == FRAME_VERSION && got.header.kind == FRAME_REPLY);
	REQUIRE(got.header.report == sent.header.report);
	REQUIRE(got.header.sequence == sent.header.sequence);
	memcpy(&result, got.record, sizeof(result));
	REQUIRE(actions <= (result >= 0));
	if (sent.header.version != FRAME_VERSION) {
		REQUIRE(result == -EPROTO);
	} else if (sent.header.index > MOS_REQUEST_POWER_FLOOR) {
		REQUIRE(result == -ENOSYS);
	} else if (sent.header.index == MOS_REQUEST_PING) {
		REQUIRE(result == (int)record_size);
		REQUIRE(size == record_size || size == MOS_REPLY_BYTES);
		REQUIRE(!memcmp(got.record + sizeof(result), sent.record, size));
	} else if (record_size != (sent.header.index == MOS_REQUEST_SPAWN ? 20 : 4)) {
		REQUIRE(result == -EINVAL);
	}
}

static void check_piece(void)
{
	if (piece == NOISE)
		return;
	REQUIRE(piece == TEXT ? same(&text, &line) : !text.size);
	if (piece == REPEAT)
		REQUIRE(same(&output, &last_output) && !actions);
	else if (piece == SOUND && sent.header.kind == FRAME_REQUEST &&
		 record_size <= MOS_REQUEST_BYTES)
		check_reply();
	else
		REQUIRE(!output.size && !actions);
}

int mos_console_read(void *buffer, size_t size, mos_ticks_t timeout)
{
	if (line_read == line.size) {
		check_piece();
		if (!input.left)
			longjmp(line_ended, 1);
		make_piece();
	}
	if (size > line.size - line_read)
		size = line.size - line_read;
	memcpy(buffer, line.data + line_read, size);
	line_read += size;
	return size ? (int)size : -EIO;
}

int mos_console_write(const void *data, size_t size)
{
	if (piece != NOISE) /* which may hold any number of frames */
		append(&output, data, size);
	return (int)size;
}

int mos_queue_send(struct mos_queue *queue, const void *item, mos_ticks_t timeout)
{
	append(&text, item, 1);
	return 0;
}

int mos_queue_receive(struct mos_queue *queue, void *item, mos_ticks_t timeout)
{
	return -EAGAIN;
}

int mos_program_find_name(const char *name, struct mos_program **found)
{
	return sys_program_find_name(name, found);
}

mos_pid_t mos_task_spawn(struct mos_program *program, void *argument)
{
	REQUIRE(program == &built_in[0] || program == &built_in[1]);
	return OWN_PID + ++actions;
}

int mos_task_kill(mos_pid_t pid)
{
	REQUIRE(pid != MOS_SELF && pid != OWN_PID);
	actions++;
	return 0;
}

int mos_power_set_floor(unsigned int priority)
{
	actions++;
	return 0;
}

mos_pid_t mos_task_self(void)
{
	return OWN_PID;
}

int mos_task_sleep(mos_ticks_t ticks)
{
	return 0;
}

void mos_console_lock(void)
{
}

void mos_console_unlock(void)
{
}

static void run_case(void)
{
	reset_programs();
	memset(&reply, 0, sizeof(reply));
	piece = NOISE;
	line.size = line_read = 0;
	if (!setjmp(line_ended))
		mos_host.config.entry(NULL);
}
