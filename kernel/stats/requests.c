/* The task that reads the console and answers the host. It uses only the public API. */
#include "kernel/stats/frame.h"
#include "kernel/task/task.h"
#include <mos/mos.h>
#include <string.h>

#define TEXT_BYTES 128
#define READ_BYTES 32

extern const struct mos_request_handler mos_requests_start[], mos_requests_end[];

static MOS_QUEUE_DEFINE(host_text, 1, TEXT_BYTES);

static struct {
	struct frame_header header;
	uint8_t data[MOS_REQUEST_BYTES + FRAME_CRC_BYTES];
} __attribute__((aligned(4))) request;

static struct {
	struct frame_header header;
	int32_t result;
	uint8_t data[MOS_REPLY_BYTES];
	size_t size;
	uint32_t request_crc;
} reply;

static int ping(struct mos_request *ping)
{
	ping->reply_size = ping->size < MOS_REPLY_BYTES ? ping->size : MOS_REPLY_BYTES;
	memcpy(ping->reply, ping->data, ping->reply_size);
	return (int)ping->size;
}

MOS_REQUEST_DEFINE(MOS_REQUEST_PING, ping);

static int carry_out(struct mos_request *call)
{
	if (request.header.version != FRAME_VERSION)
		return -EPROTO;
	for (const struct mos_request_handler *at = mos_requests_start; at != mos_requests_end;
	     at++) {
		if (at->kind == request.header.index)
			return at->function(call);
	}
	return -ENOSYS;
}

/* The reply is laid down first: a handler that faults is then not run again by the repeat. */
static void make_reply(size_t size, uint32_t crc)
{
	struct mos_request call = {.data = request.data, .size = size, .reply = reply.data};

	reply.header = request.header;
	reply.header.version = FRAME_VERSION;
	reply.header.kind = FRAME_REPLY;
	reply.request_crc = crc;
	reply.size = 0;
	reply.result = -EIO;
	reply.result = carry_out(&call);
	reply.size = call.reply_size < MOS_REPLY_BYTES ? call.reply_size : MOS_REPLY_BYTES;
}

static void answer(size_t size, uint32_t crc)
{
	if (request.header.kind != FRAME_REQUEST)
		return; /* such as our own frames, on a line that echoes */
	if (reply.header.kind != FRAME_REPLY || reply.request_crc != crc ||
	    reply.header.report != request.header.report ||
	    reply.header.sequence != request.header.sequence)
		make_reply(size, crc);
	mos_console_lock();
	frame_send(&reply.header, sizeof(reply.result) + reply.size);
	mos_console_unlock();
}

/* Text that nobody reads must not hold up the requests, so a full queue drops it. */
static void reader_main(void *unused)
{
	struct frame_reader reader = {.frame = (uint8_t *)&request, .room = sizeof(request)};
	uint8_t bytes[READ_BYTES];

	(void)unused;
	for (;;) {
		int count = mos_console_read(bytes, sizeof(bytes), MOS_FOREVER);

		if (count < 0)
			mos_task_sleep(1);
		for (int i = 0; i < count; i++) {
			enum frame_input input = frame_read(&reader, bytes[i]);

			if (input == FRAME_INPUT_TEXT)
				mos_queue_send(&host_text, &bytes[i], MOS_NO_WAIT);
			else if (input == FRAME_INPUT_WHOLE)
				answer(reader.size - sizeof(request.header), reader.crc);
		}
	}
}

MOS_TASK_DEFINE(mos_host, reader_main, CONFIG_HOST_PRIORITY, MOS_DATA_FOR_STACK(CONFIG_HOST_STACK),
		.on_fault = PROGRAM_ALWAYS_RESTARTS);

int mos_host_read_text(void *buffer, size_t size, mos_ticks_t timeout)
{
	for (size_t count = 0; count < size; count++) {
		int error = mos_queue_receive(&host_text, (char *)buffer + count,
					      count ? MOS_NO_WAIT : timeout);

		if (error)
			return count ? (int)count : error;
	}
	return (int)size;
}
