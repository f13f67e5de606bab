#include "chip/rtt.h"

#include "chip/aic.h"
#include "core/timeline.h"

enum {
	MR = 0x0,
	AR = 0x4,
	VR = 0x8,
	SR = 0xc
};

#define MR_RESTART BIT(18)
#define SR_ALARM BIT(0)
#define SR_INCREMENT BIT(1)

/* A restart, and the clearing of the status, must first cross into the slow clock. */
#define LAG_TICKS 2

static struct {
	uint32_t mode, alarm, value, status;
} rtt = {.mode = 0x8000, .alarm = UINT32_MAX};

static void increment(void *context);
static void restart(void *context);
static void clear_status(void *context);
static struct timer next_increment = {.fire = increment};
static struct timer pending_restart = {.fire = restart};
static struct timer pending_clear = {.fire = clear_status};

/* Counted apart from the timeline, whose cycles may be longer than a slow tick. */
static uint64_t increment_tick, restart_tick;

static void set_status(uint32_t status)
{
	rtt.status = status;
	aic_set_system(SYS_RTT, status & field(rtt.mode, 16, 17));
}

static void schedule_after(uint64_t tick)
{
	uint32_t prescaler = field(rtt.mode, 0, 15);

	increment_tick = tick + (prescaler ? prescaler : 0x10000);
	timer_at_slow_tick(&next_increment, increment_tick);
}

/* The alarm rings as the count leaves the alarm value. */
static void increment(void *context)
{
	set_status(rtt.status | SR_INCREMENT | (rtt.value++ == rtt.alarm ? SR_ALARM : 0));
	schedule_after(increment_tick);
}

static void restart(void *context)
{
	rtt.value = 0;
	schedule_after(restart_tick);
}

static void clear_status(void *context)
{
	set_status(0);
}

void rtt_power_up(void)
{
	restart(NULL);
}

static bool rtt_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	switch (offset) {
	case MR:
		return answer(value, rtt.mode);
	case AR:
		return answer(value, rtt.alarm);
	case VR:
		return answer(value, rtt.value);
	default:
		if (rtt.status && !pending_clear.armed)
			timer_at_slow_tick(&pending_clear, timeline_slow_ticks() + LAG_TICKS);
		return answer(value, rtt.status);
	}
}

static bool rtt_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == AR)
		rtt.alarm = value;
	if (offset == MR) {
		rtt.mode = field(value, 0, 17);
		set_status(rtt.status);
		if (value & MR_RESTART) {
			restart_tick = timeline_slow_ticks() + LAG_TICKS;
			timer_at_slow_tick(&pending_restart, restart_tick);
		}
	}
	return offset == AR || offset == MR;
}

const struct block rtt_block = {"RTT", 0xfffffd20, 0x10, 0, 0, rtt_read, rtt_write, NULL};
