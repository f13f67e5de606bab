/* sam7sim: the Olimex SAM7-P256, simulated. Documentation/simulator.md is the manual. */
#include <string.h>

#include "chip/efc.h"
#include "chip/rstc.h"
#include "chip/rtt.h"
#include "core/cpu.h"
#include "core/memory.h"
#include "core/profile.h"
#include "core/stop.h"
#include "host/bitbang.h"
#include "host/coverage.h"
#include "host/cue.h"
#include "host/image.h"
#include "host/options.h"
#include "host/outside.h"
#include "host/parse.h"
#include "host/port.h"
#include "host/profile_file.h"
#include "host/report.h"
#include "host/script.h"
#include "host/symbols.h"
#include "host/vcd.h"

/* A moment that the user gives as a time, or as text that the DBGU sends. */
struct moment {
	struct timer timer;
	struct cue cue;
};

static void at_moment(struct moment *moment, const char *when, void (*fire)(void *context),
		      void *context)
{
	picos_t time;

	*moment = (struct moment){{.fire = fire, .context = context},
				  {.fire = fire, .context = context}};
	if (parse_time(when, &time))
		timer_at_time(&moment->timer, time);
	else
		cue_await(&moment->cue, when, strlen(when));
}

static void end_profile(void *context)
{
	profile_run(false);
}

static void begin_profile(void *context)
{
	const struct options *options = context;
	static struct moment end;

	profile_run(true);
	if (options->profile_to)
		at_moment(&end, options->profile_to, end_profile, NULL);
}

static void time_is_up(void *context)
{
	stop(STOP_TIME);
}

static void text_seen(void *context)
{
	stop(STOP_UNTIL);
}

static void set_faults(const struct options *options)
{
	if (options->cut_at_cycle != NEVER)
		efc_cut_power_at(options->cut_at_cycle);
	efc_cut_power_in_write(options->cut_in_write, options->cut_percent);
	if (options->worn_page != NEVER)
		efc_wear_out(options->worn_page);
	if (options->chip_id != NEVER)
		uart_chip_id = options->chip_id;
}

static void set_limits(struct options *options)
{
	static struct timer end = {.fire = time_is_up};
	static struct cue until = {.fire = text_seen};
	static struct moment profile_start;

	if (options->duration)
		timer_at_time(&end, options->duration);
	if (options->until)
		cue_await(&until, options->until, strlen(options->until));
	if (options->profile)
		at_moment(&profile_start, options->profile_from ? options->profile_from : "0",
			  begin_profile, options);
}

/* All input is checked before any file is written. */
static void open_files(const struct options *options)
{
	if (options->image)
		image_open(options->image);
	if (options->script)
		script_play(script_read(options->script));
	memory_init(options->flash);
	if (options->profile)
		profile_file_open(options->profile, options->profile_by);
	if (options->coverage)
		coverage_open(options->coverage);
	if (options->report)
		report_open(options->report);
	if (options->vcd)
		vcd_open(options->vcd);
	for (enum uart_unit unit = 0; unit < UART_COUNT; unit++)
		port_open(unit, options->ports[unit]);
	if (options->jtag_port != NO_JTAG)
		bitbang_listen(options->jtag_port);
	image_write_to_flash();
}

/* While the core stands still, time jumps from one timer to the next. */
static void skip_to_next_timer(void)
{
	uint64_t due = MAX(timeline_next_due(), timeline.cycles);

	cpu.idle_cycles += due - timeline.cycles;
	timeline.cycles = due;
	timeline_fire_due();
}

static void run(void)
{
	rtt_power_up();
	rstc_request(RESET_POWER_UP, true, true);
	while (stop_reason == STOP_NONE) {
		rstc_carry_out();
		if (bitbang_has_work())
			bitbang_work();
		else if (cpu_can_run())
			cpu_run();
		else
			skip_to_next_timer();
	}
}

static enum exit_status verdict(const struct options *options)
{
	if (stop_reason == STOP_VIOLATION)
		return STATUS_VIOLATION;
	if (stop_reason != STOP_TIME || !options->until)
		return STATUS_OK;
	notice("time ran out before the DBGU sent '%s'", options->until);
	return STATUS_TEXT_NOT_SEEN;
}

int main(int argc, char **argv)
{
	static struct options options;

	options = options_parse(argc, argv);
	stop_lenient = options.lenient;
	stop_describe = symbols_describe;
	outside_start(options.realtime);
	open_files(&options);
	cpu_init(bitbang_has_work);
	set_faults(&options);
	set_limits(&options);
	run();

	efc_interrupt_command();
	port_close_all();
	vcd_close();
	profile_file_close();
	coverage_close();
	report_close();
	return verdict(&options);
}
