#include "host/outside.h"

#include <signal.h>
#include <time.h>

#include "core/stop.h"
#include "core/timeline.h"
#include "host/bitbang.h"
#include "host/port.h"

#define VISIT_INTERVAL (5 * MILLISECOND)
#define VISITS_PER_READER_CHECK 16

/* More than this, behind the wall clock or hurried ahead by a debugger, is not made up for. */
#define MAX_LAG_MS 100
#define MAX_LEAD_MS 10

static volatile sig_atomic_t signalled;
static bool paced;
static int64_t wall_origin_ms;

static void visit(void *context);
static struct timer next_visit = {.fire = visit};

static void on_signal(int number)
{
	signalled = true;
}

static int64_t wall_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ll + now.tv_nsec / 1000000;
}

static int lead_ms(void)
{
	int64_t lead = (int64_t)(timeline_now() / MILLISECOND) - (wall_ms() - wall_origin_ms);
	int64_t kept = MIN(MAX(lead, -MAX_LAG_MS), MAX_LEAD_MS);

	wall_origin_ms -= lead - kept;
	return MAX(kept, 0);
}

static void visit(void *context)
{
	static unsigned visits;

	port_poll_all();
	if (++visits % VISITS_PER_READER_CHECK == 0 && port_reader_has_left())
		stop(STOP_CLOSED);
	bitbang_wait(paced ? lead_ms() : 0);
	if (signalled)
		stop(STOP_SIGNAL);
	timer_at_time(&next_visit, timeline_now() + VISIT_INTERVAL);
}

void outside_start(bool realtime)
{
	struct sigaction action = {.sa_handler = on_signal};

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	signal(SIGPIPE, SIG_IGN);
	paced = realtime;
	wall_origin_ms = wall_ms();
	timer_at_time(&next_visit, VISIT_INTERVAL);
}
