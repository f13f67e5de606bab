/* Every message is numbered, and arrives once and in order: by a queue, a stream and a FIFO. */
#include "kernel/ipc/stream.h"
#include "stress.h"

/* ---- Two tasks and a handler post letters to one reader ---- */

#define WRITERS 3

struct letter {
	uint32_t writer, number, check;
};

static MOS_QUEUE_DEFINE(mailbox, sizeof(struct letter), 4);
static uint32_t posted[WRITERS], delivered[WRITERS];

TALLY(letters);

static void post(unsigned int writer, mos_ticks_t timeout)
{
	struct letter letter = {writer, posted[writer], ~posted[writer] - writer};

	posted[writer] += IN_TIME(mos_queue_send(&mailbox, &letter, timeout));
}

static bool collect(mos_ticks_t timeout)
{
	struct letter letter = {0};

	if (!IN_TIME(mos_queue_receive(&mailbox, &letter, timeout)))
		return false;
	EXPECT(letter.writer < WRITERS && letter.check == ~letter.number - letter.writer &&
	       letter.number == delivered[letter.writer]++);
	letters++;
	return true;
}

ROLE(first_writer, 3)
{
	while (carry_on())
		post(0, short_wait());
}

ROLE(second_writer, 3)
{
	while (carry_on())
		post(1, short_wait());
}

ON_INTERRUPT(post_from_handler)
{
	post(2, MOS_NO_WAIT);
}

/* ---- A handler sends the same reader parcels: blocks of a pool, through a FIFO ---- */

#define PARCELS 6
#define PARCEL_CAME 0x4

static MOS_POOL_DEFINE(parcel_pool, sizeof(uint32_t), PARCELS);
static MOS_FIFO_DEFINE(parcel_fifo, uint32_t *, PARCELS);
static MOS_FLAGS_DEFINE(bell);
static uint32_t parcels_sent;

TALLY(parcels);

ON_INTERRUPT(send_parcel)
{
	uint32_t *parcel = mos_pool_alloc(&parcel_pool);

	if (parcel) {
		*parcel = parcels_sent++;
		EXPECT_OK(mos_fifo_put(&parcel_fifo, &parcel));
		EXPECT_OK(mos_flags_set(&bell, PARCEL_CAME));
	}
}

static void open_parcels(void)
{
	EXPECT_OK(mos_flags_clear(&bell, PARCEL_CAME));
	for (uint32_t *parcel; mos_fifo_get(&parcel_fifo, &parcel) == 0;) {
		EXPECT(*parcel == parcels++);
		EXPECT_OK(mos_pool_free(&parcel_pool, parcel));
	}
}

ROLE(reader, 4)
{
	const struct mos_wait_item items[] = {MOS_WAIT_FLAGS(&bell, PARCEL_CAME),
					      MOS_WAIT_QUEUE(&mailbox)};

	while (carry_on()) {
		int ready = mos_wait_any(items, COUNT_OF(items), short_wait());

		if (IN_TIME(ready) && ready == 0)
			open_parcels();
		else if (ready == 1)
			EXPECT(collect(MOS_NO_WAIT));
		for (unsigned int more = below(6); more; more--)
			collect(short_wait());
	}
}

AUDIT(all_post_has_come)
{
	void *blocks[PARCELS];

	while (collect(MOS_NO_WAIT))
		continue;
	for (unsigned int writer = 0; writer < WRITERS; writer++)
		EXPECT(posted[writer] && delivered[writer] == posted[writer]);
	open_parcels();
	EXPECT(parcels == parcels_sent);
	for (unsigned int i = 0; i < PARCELS; i++)
		blocks[i] = mos_pool_alloc(&parcel_pool);
	for (unsigned int i = 0; i < PARCELS; i++)
		EXPECT_OK(mos_pool_free(&parcel_pool, blocks[i]));
}

/* ---- One sequence of numbers runs through stream after stream ---- */

#define COUNTERS_START (UINT32_MAX - 3) /* of each stream's counts of messages */

static uint32_t streamed;

TALLY(stream_messages);
TALLY(streams_whose_counts_wrapped);

struct mos_stream *connect_to(mos_pid_t receiver, unsigned int depth)
{
	struct mos_stream *stream = NULL;

	EXPECT_OK(mos_stream_connect(&stream, receiver, depth));
	EXPECT(stream->counters.number != 0); /* which would hide it from the statistics */
	return stream;
}

static void receive_all(struct mos_stream *stream)
{
	uint32_t first = stream_messages;
	uintptr_t number;
	int result;

	while ((result = mos_stream_receive(stream, &number, short_wait())) != -EPIPE) {
		if (IN_TIME(result))
			EXPECT(number == stream_messages++);
		carry_on();
	}
	EXPECT(stream->counters.sent == COUNTERS_START + stream_messages - first &&
	       stream->counters.received == stream->counters.sent);
	streams_whose_counts_wrapped += stream->counters.sent < COUNTERS_START;
}

/* It ends when it is invited to send. */
ROLE(receiver, 5)
{
	struct mos_stream *stream;
	struct mos_stream_info info;

	for (;;) {
		EXPECT_OK(mos_stream_listen(&stream, PATIENCE));
		EXPECT_OK(mos_stream_inspect(stream, &info));
		if (info.sender == receiver_pid)
			return;
		if (mos_stream_accept(stream) == 0)
			receive_all(stream);
		EXPECT_OK(mos_stream_disconnect(stream));
	}
}

ROLE(sender, 5)
{
	struct mos_stream *stream;
	uintptr_t nothing;

	while (carry_on()) {
		mos_sched_lock();
		stream = connect_to(receiver_pid, 1 + below(6));
		stream->counters.sent = stream->counters.received = COUNTERS_START;
		mos_sched_unlock();
		for (unsigned int left = below(32); left && carry_on(); left--) {
			streamed += IN_TIME((below(4) ? mos_stream_send : mos_stream_send_acked)(
				stream, streamed, short_wait()));
		}
		EXPECT_OK(mos_stream_disconnect(stream));
	}
	EXPECT_OK(mos_stream_invite(&stream, receiver_pid, 1));
	EXPECT(mos_stream_receive(stream, &nothing, PATIENCE) == -ECONNREFUSED);
	EXPECT(stream_messages == streamed);
}
