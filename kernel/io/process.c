/* The task that is a MOS process. It is an ordinary one, and uses nothing but system calls. */
#include "kernel/io/device.h"
#include <mos/mos.h>
#include <mos/private/calls.h>

#define INPUT_DEPTH 16
#define MESSAGE_COMMAND(message) ((message) >> 24)
#define MESSAGE_VALUE(message) ((message) & (MOS_IO_MESSAGE(1, 0) - 1))

/* One direction, with the word that its far side had no room for. */
struct channel {
	struct mos_stream *stream;
	uintptr_t word;
	bool stalled;
};

struct client {
	struct mos_io *io; /* NULL if this place is free */
	struct channel from, to;
};

static void admit(const char *device, struct client *clients, struct mos_stream *stream)
{
	struct client *client = clients;
	struct mos_stream_info info;

	while (client != clients + CONFIG_IO_STREAM_CLIENTS && client->io)
		client++;
	mos_stream_inspect(stream, &info);
	if (client == clients + CONFIG_IO_STREAM_CLIENTS || info.receiver != mos_task_self() ||
	    mos_io_open(&client->io, device, 0) < 0) {
		mos_stream_reject(stream);
		return;
	}
	client->from.stream = stream;
	mos_stream_accept(stream); /* if the client has gone, the first receive says so */
}

static void hang_up(struct channel *channel)
{
	if (channel->stream)
		mos_stream_disconnect(channel->stream);
	*channel = (struct channel){NULL, 0, false};
}

static void dismiss(struct client *client)
{
	mos_io_close(client->io);
	client->io = NULL;
	hang_up(&client->from);
	hang_up(&client->to);
}

static int connect_back(struct client *client)
{
	struct mos_stream_info info;

	if (client->to.stream)
		return 0;
	mos_stream_inspect(client->from.stream, &info);
	return mos_stream_connect(&client->to.stream, info.sender, INPUT_DEPTH);
}

static int obey(struct client *client, uintptr_t message)
{
	uint8_t byte = (uint8_t)message;

	if (message == byte)
		return mos_io_write(client->io, &byte, 1, MOS_NO_WAIT);
	if (message == MOS_IO_LISTEN)
		return connect_back(client);
	return mos_io_control(client->io, MESSAGE_COMMAND(message), MESSAGE_VALUE(message));
}

/* One message at a time, so that no client keeps the others waiting. */
static void take_message(struct client *client)
{
	struct channel *from = &client->from;
	int result = from->stalled ? 0 : mos_stream_receive(from->stream, &from->word, MOS_NO_WAIT);

	if (result == 0) {
		result = obey(client, from->word);
		from->stalled = result == -EAGAIN;
	}
	if (result < 0 && result != -EAGAIN)
		dismiss(client);
}

static bool read_word(struct mos_io *io, bool events, uintptr_t *word)
{
	uint32_t event = 0;
	uint8_t byte = 0;
	int size = events ? mos_io_read(io, &event, sizeof(event), MOS_NO_WAIT)
			  : mos_io_read(io, &byte, sizeof(byte), MOS_NO_WAIT);

	*word = events ? event : byte;
	return size > 0;
}

static void pass_input(struct client *client, bool events)
{
	struct channel *to = &client->to;

	while (to->stream && (to->stalled || read_word(client->io, events, &to->word))) {
		int result = mos_stream_send(to->stream, to->word, MOS_NO_WAIT);

		to->stalled = result == -EAGAIN;
		if (to->stalled)
			return;
		if (result < 0)
			hang_up(to);
	}
}

static void await_work(struct mos_sem *work, const struct client *clients)
{
	struct mos_wait_item items[2 + CONFIG_IO_STREAM_CLIENTS];
	mos_ticks_t timeout = MOS_FOREVER;
	unsigned int count = 0;

	items[count++] = (struct mos_wait_item)MOS_WAIT_SEM(work);
	items[count++] = (struct mos_wait_item)MOS_WAIT_REQUEST;
	for (unsigned int i = 0; i < CONFIG_IO_STREAM_CLIENTS; i++) {
		const struct channel *from = &clients[i].from;

		if (from->stream && !from->stalled)
			items[count++] = (struct mos_wait_item)MOS_WAIT_STREAM(from->stream);
		if (clients[i].to.stalled)
			timeout = 1; /* nothing announces room in a stream */
	}
	mos_wait_any(items, count, timeout);
}

void io_process_run(const char *name, struct mos_sem *work, bool reads_events)
{
	struct client clients[CONFIG_IO_STREAM_CLIENTS] = {{.io = NULL}};
	struct mos_stream *request;

	for (;;) {
		mos_sem_take(work, MOS_NO_WAIT);
		while (mos_io_serve() > 0)
			continue;
		if (mos_stream_listen(&request, MOS_NO_WAIT) == 0)
			admit(name, clients, request);
		for (unsigned int i = 0; i < CONFIG_IO_STREAM_CLIENTS; i++) {
			if (clients[i].io)
				take_message(&clients[i]);
			pass_input(&clients[i], reads_events);
		}
		await_work(work, clients);
	}
}
