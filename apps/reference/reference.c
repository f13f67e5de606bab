/*
 * The reference experiment of the original MOS. Three tasks are always busy and one nearly always
 * waits, so their shares of the processor show what the scheduler does.
 */
#include <mos/mos.h>

#define DATA_BYTES 512
#define BUSY_PRIORITY 5
#define RECEIVER_PRIORITY 7

#define P1_LED 0
#define P2_LED 1

/* About a quarter of a second of a task's own time at 48 MHz. */
#define DELAY_ROUNDS 1000000

enum {
	P0,
	P1,
	P2,
	PROGRAM_COUNT
};

static struct mos_program *programs[PROGRAM_COUNT];

static void busy_delay(void)
{
	for (volatile uint32_t rounds = DELAY_ROUNDS; --rounds;)
		continue;
}

/* Ends the calling task if @result is an error, which the statistics then show. */
static int must(int result)
{
	if (result < 0)
		mos_task_exit();
	return result;
}

static void p0(void *unused)
{
	struct mos_stream *stream;

	(void)unused;
	mos_led_set(P1_LED, false);
	mos_led_set(P2_LED, false);
	must(mos_stream_connect(&stream, must(mos_task_spawn(programs[P2], NULL)),
				MOS_STREAM_DEFAULT_DEPTH));
	for (bool lit = true;; lit = !lit) {
		busy_delay();
		must(mos_stream_send_acked(stream, lit, MOS_FOREVER));
	}
}

static void p1(void *unused)
{
	(void)unused;
	for (;;) {
		busy_delay();
		mos_led_toggle(P1_LED);
	}
}

static void p2(void *unused)
{
	struct mos_stream *stream;
	uintptr_t lit;

	(void)unused;
	must(mos_stream_listen(&stream, MOS_FOREVER));
	must(mos_stream_accept(stream));
	for (;;) {
		must(mos_stream_receive(stream, &lit, MOS_FOREVER));
		mos_led_set(P2_LED, lit);
	}
}

void mos_root(void)
{
	static const char banner[] = "MOS " MOS_VERSION ": the reference experiment\r\n";
	static const struct mos_program_config configs[PROGRAM_COUNT] = {
		{"p0", p0, DATA_BYTES, .id = P0, .has_id = true, .priority = BUSY_PRIORITY},
		{"p1", p1, DATA_BYTES, .id = P1, .has_id = true, .priority = BUSY_PRIORITY},
		{"p2", p2, DATA_BYTES, .id = P2, .has_id = true, .priority = RECEIVER_PRIORITY},
	};

	mos_console_write(banner, sizeof(banner) - 1);
	for (unsigned int i = 0; i < PROGRAM_COUNT; i++)
		must(mos_program_register(&programs[i], &configs[i]));
	must(mos_task_spawn(programs[P0], NULL));
	must(mos_task_spawn(programs[P1], NULL));
	for (;;)
		mos_stats_report();
}
