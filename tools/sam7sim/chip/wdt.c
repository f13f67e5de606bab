#include "chip/wdt.h"

#include "chip/aic.h"
#include "chip/rstc.h"
#include "core/timeline.h"

enum {
	CR = 0x0,
	MR = 0x4,
	SR = 0x8
};

#define CR_RESTART 0xa5000001u
#define MR_INTERRUPT BIT(12)
#define MR_RESET BIT(13)
#define MR_PROCESSOR_ONLY BIT(14)
#define MR_DISABLE BIT(15)
#define MR_AT_RESET 0x3fff2fffu
#define SR_UNDERFLOW BIT(0)
#define SR_ERROR BIT(1)
#define COUNT_TIME (SECOND * 128 / SLOW_CLOCK_HZ)

static struct wdt {
	uint32_t mode, status;
	bool mode_written;
	picos_t left; /* until the underflow, as of the last pause */
} wdt;

static uint32_t core_states;

static void underflow(void *context);
static struct timer expiry = {.fire = underflow};

static picos_t time_left(void)
{
	return expiry.armed ? expiry.time - MIN(expiry.time, timeline_now()) : wdt.left;
}

static void count_down_from(picos_t left)
{
	wdt.left = left;
	if (wdt.mode & (MR_DISABLE | core_states))
		timer_cancel(&expiry);
	else
		timer_at_time(&expiry, timeline_now() + left);
}

static void reload(void)
{
	count_down_from((field(wdt.mode, 0, 11) + 1) * COUNT_TIME);
}

static void set_status(uint32_t status)
{
	wdt.status = status;
	aic_set_system(SYS_WDT, status && (wdt.mode & MR_INTERRUPT));
}

static void fault(uint32_t cause)
{
	set_status(wdt.status | cause);
	if (wdt.mode & MR_RESET)
		rstc_request(RESET_WATCHDOG, true, !(wdt.mode & MR_PROCESSOR_ONLY));
}

static void underflow(void *context)
{
	reload();
	fault(SR_UNDERFLOW);
}

void wdt_pause(enum wdt_pause state, bool entered)
{
	uint32_t before = core_states;

	core_states = with_bits(core_states, state, entered);
	if (!(wdt.mode & MR_DISABLE) && (wdt.mode & (before ^ core_states)))
		count_down_from(time_left());
}

static bool wdt_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	if (offset == MR)
		return answer(value, wdt.mode);
	if (offset != SR)
		return false;
	*value = wdt.status;
	set_status(0);
	return true;
}

static void restart(void)
{
	picos_t window = (field(wdt.mode, 16, 27) + 1) * COUNT_TIME;

	if (!(wdt.mode & MR_DISABLE) && time_left() > window)
		fault(SR_ERROR);
	reload();
}

static bool wdt_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == CR && (value & 0xff000001) == CR_RESTART)
		restart();
	if (offset == MR && !wdt.mode_written) {
		wdt.mode = field(value, 0, 29);
		wdt.mode_written = true;
		reload();
	}
	return offset == CR || offset == MR;
}

void wdt_reset(void)
{
	wdt = (struct wdt){.mode = MR_AT_RESET};
	set_status(0);
	reload();
}

const struct block wdt_block = {"WDT", 0xfffffd40, 0x10, 0, 0, wdt_read, wdt_write, NULL};
