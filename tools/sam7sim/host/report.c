#include "host/report.h"

#include <inttypes.h>

#include "chip/efc.h"
#include "chip/pio.h"
#include "chip/pmc.h"
#include "chip/rstc.h"
#include "core/cpu.h"
#include "core/masking.h"
#include "core/stop.h"
#include "core/timeline.h"
#include "host/files.h"
#include "host/symbols.h"

#define VERSION 1

static FILE *file;
static const char *file_path;
static unsigned depth;
static bool first_member;

static void put_string(const char *text)
{
	fputc('"', file);
	for (const unsigned char *c = (const unsigned char *)text; *c; c++)
		fprintf(file, *c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c",
			*c);
	fputc('"', file);
}

static void put_key(const char *key)
{
	fprintf(file, "%s\n%*s\"%s\": ", first_member ? "" : ",", 2 * depth, "", key);
	first_member = false;
}

static void begin_object(const char *key)
{
	if (key)
		put_key(key);
	fputc('{', file);
	depth++;
	first_member = true;
}

static void end_object(void)
{
	depth--;
	fprintf(file, "\n%*s}", 2 * depth, "");
	first_member = false;
}

static void number(const char *key, uint64_t value)
{
	put_key(key);
	fprintf(file, "%" PRIu64, value);
}

static void string(const char *key, const char *value)
{
	put_key(key);
	put_string(value);
}

static void report_stop(void)
{
	static const char *const reasons[] = {
		[STOP_TIME] = "time",           [STOP_UNTIL] = "until",
		[STOP_SIGNAL] = "signal",       [STOP_CLOSED] = "closed",
		[STOP_SCRIPT] = "script",       [STOP_POWER_CUT] = "power-cut",
		[STOP_VIOLATION] = "violation",
	};

	string("stop", reasons[stop_reason]);
	string("message", violation_message());
	number("pc", cpu.pc);
	string("symbol", symbols_name(cpu.pc));
}

static void report_resets(void)
{
	begin_object("resets");
	number("power_up", rstc_count(RESET_POWER_UP));
	number("watchdog", rstc_count(RESET_WATCHDOG));
	number("software", rstc_count(RESET_SOFTWARE));
	number("pin", rstc_count(RESET_PIN));
	end_object();
}

static void report_edges(void)
{
	begin_object("edges");
	for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
		char name[8];

		snprintf(name, sizeof(name), "PA%u", pin);
		number(name, pio_edges(pin));
	}
	end_object();
}

static void report_led(const char *name, const char *pin_name, unsigned pin)
{
	begin_object(name);
	string("pin", pin_name);
	number("changes", pio_edges(pin));
	end_object();
}

static void report_leds(void)
{
	begin_object("leds");
	report_led("LED1", "PA18", 18);
	report_led("LED2", "PA17", 17);
	end_object();
}

static void report_masking(void)
{
	const struct masked_stretch *longest = &masking_longest;

	begin_object("irq_masked");
	number("cycles", longest->cycles);
	number("start_pc", longest->start_pc);
	string("start_symbol", longest->cycles ? symbols_name(longest->start_pc) : "");
	number("end_pc", longest->end_pc);
	string("end_symbol", longest->cycles ? symbols_name(longest->end_pc) : "");
	end_object();
}

static void report_peripherals(void)
{
	struct flash_wear wear = efc_wear();

	begin_object("clocked_cycles");
	number("pio", pmc_clocked_cycles(ID_PIO));
	number("usart0", pmc_clocked_cycles(ID_USART0));
	number("usart1", pmc_clocked_cycles(ID_USART1));
	number("tc0", pmc_clocked_cycles(ID_TC0));
	number("tc1", pmc_clocked_cycles(ID_TC0 + 1));
	number("tc2", pmc_clocked_cycles(ID_TC0 + 2));
	end_object();
	begin_object("flash");
	number("page_writes", wear.page_writes);
	number("most_on_one_page", wear.most_on_one_page);
	number("bit_writes", wear.bit_writes);
	end_object();
}

void report_open(const char *path)
{
	file = file_create(file_path = path);
}

void report_close(void)
{
	uint64_t now = timeline_now();

	if (!file)
		return;
	begin_object(NULL);
	number("version", VERSION);
	report_stop();
	put_key("seconds");
	fprintf(file, "%" PRIu64 ".%012" PRIu64, (uint64_t)(now / SECOND),
		(uint64_t)(now % SECOND));
	number("cycles", timeline.cycles);
	number("idle_cycles", cpu.idle_cycles);
	number("instructions", cpu.instructions);
	report_resets();
	report_edges();
	report_leds();
	report_masking();
	report_peripherals();
	end_object();
	fputc('\n', file);
	file_close(file, file_path);
}
