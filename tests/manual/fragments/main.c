/*
 * Gives the manual's fragments of C what they need to run. The test saves each as NAME.inc beside
 * this file, and picks one by sending its letter to the console.
 */
#include <mos/mos.h>
#include <string.h>

#include "fifo.inc"
#include "reporter.inc"

static void fifo(void)
{
	for (uint16_t sample = 0; produce(sample) == 0; sample++)
		;
	consume_all();
}

static void button(void)
{
#ifdef MOS_PIN_BUTTON1
#include "button.inc"
#endif
}

static void alarm_stream(void)
{
#include "alarm-stream.inc"
}

#ifdef CONFIG_WATCHDOG
/* The work takes ever longer, until the task is overdue for good. */
static void do_the_work(void)
{
	static unsigned int rounds;

	mos_printf("round %u\n", ++rounds);
	mos_task_sleep(rounds < 3 ? MOS_MS(400) : MOS_FOREVER);
}
#endif

static void watchdog(void){
#ifdef CONFIG_WATCHDOG
#include "watchdog.inc"
#endif
}

MOS_SEM_DEFINE(answered, 0, 1);

static void serve(void *unused)
{
	struct mos_stream *requests;
	uintptr_t reply;

	(void)unused;
	mos_stream_listen(&requests, MOS_FOREVER);
	mos_stream_accept(requests);
	mos_stream_receive(requests, &reply, MOS_FOREVER);
	strcpy((char *)reply, "the answer");
	mos_sem_give(&answered);
}

MOS_PROGRAM_DEFINE(serving, serve, 2, 1024);

static void grant(void)
{
	mos_pid_t server = mos_task_spawn(&serving, NULL);
	struct mos_stream *requests;

	mos_stream_connect(&requests, server, MOS_STREAM_DEFAULT_DEPTH);
#include "grant.inc"
	mos_printf("got %s\n", reply);
}

void mos_root(void)
{
	char letter = 'g';

	mos_console_read(&letter, 1, MOS_MS(100));
	if (letter == 'f')
		fifo();
	else if (letter == 'b')
		button();
	else if (letter == 'a')
		alarm_stream();
	else if (letter == 'w')
		watchdog();
	else if (letter == 'r')
		reporter(NULL);
	else
		grant();
}
