#include "host/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/stop.h"
#include "host/cue.h"
#include "host/parse.h"
#include "host/port.h"

static const char usage[] =
	"Usage: sam7sim [OPTION]... IMAGE\n"
	"Runs an ELF or .bin image on a simulated Olimex SAM7-P256.\n\n"
	"  --seconds S          simulated time to run for; 0, the default, is until Ctrl-C\n"
	"  --until TEXT         stop once the DBGU has sent TEXT\n"
	"  --realtime           never run ahead of the host's clock; implied with no limit\n"
	"  --dbgu SPEC, --usart0 SPEC, --usart1 SPEC\n"
	"                       stdio, none, pty or file:PATH; the DBGU is on stdio by default\n"
	"  --script FILE        timed button presses, serial input and resets\n"
	"  --lenient            warn where the run would stop for a fault of the firmware\n"
	"  --report FILE        write a summary as JSON\n"
	"  --vcd FILE           write the levels of the pins\n"
	"  --profile FILE       write the cycles of each function and instruction\n"
	"  --profile-from WHEN, --profile-to WHEN\n"
	"                       limit the profile; WHEN is a time, or text that the DBGU sends\n"
	"  --profile-by WORD    also sum cycles by the value at SYMBOL[+OFFSET] or an address\n"
	"  --coverage FILE      write the address of each instruction that was executed\n"
	"  --flash FILE         keep the flash in FILE; IMAGE is then optional\n"
	"  --power-cut CYCLE    cut the power then; or write:N[:PERCENT], in page write N\n"
	"  --worn-page N        that page of the flash no longer takes what is written\n"
	"  --chip-id ID         pose as another chip of the family, by its DBGU_CIDR\n"
	"  --jtag PORT          serve OpenOCD's remote_bitbang on loopback; 0 picks a port\n\n"
	"Status: 0 done, 1 fault of the firmware, 2 bad usage or input, 3 TEXT never came.\n";

enum option_id {
	DBGU = UART_DBGU,
	USART0 = UART_USART0,
	USART1 = UART_USART1,
	SECONDS,
	UNTIL,
	REALTIME,
	SCRIPT,
	LENIENT,
	REPORT,
	VCD,
	PROFILE,
	PROFILE_FROM,
	PROFILE_TO,
	PROFILE_BY,
	COVERAGE,
	FLASH,
	POWER_CUT,
	WORN_PAGE,
	CHIP_ID,
	JTAG,
	HELP,
};

static const struct option known[] = {
	{"dbgu", required_argument, NULL, DBGU},
	{"usart0", required_argument, NULL, USART0},
	{"usart1", required_argument, NULL, USART1},
	{"seconds", required_argument, NULL, SECONDS},
	{"until", required_argument, NULL, UNTIL},
	{"realtime", no_argument, NULL, REALTIME},
	{"script", required_argument, NULL, SCRIPT},
	{"lenient", no_argument, NULL, LENIENT},
	{"report", required_argument, NULL, REPORT},
	{"vcd", required_argument, NULL, VCD},
	{"profile", required_argument, NULL, PROFILE},
	{"profile-from", required_argument, NULL, PROFILE_FROM},
	{"profile-to", required_argument, NULL, PROFILE_TO},
	{"profile-by", required_argument, NULL, PROFILE_BY},
	{"coverage", required_argument, NULL, COVERAGE},
	{"flash", required_argument, NULL, FLASH},
	{"power-cut", required_argument, NULL, POWER_CUT},
	{"worn-page", required_argument, NULL, WORN_PAGE},
	{"chip-id", required_argument, NULL, CHIP_ID},
	{"jtag", required_argument, NULL, JTAG},
	{"help", no_argument, NULL, HELP},
	{0},
};

static void require(bool valid, enum option_id id, const char *expected)
{
	if (!valid)
		fatal("--%s takes %s, not '%.60s'", known[id].name, expected, optarg);
}

static const char *cue_text(enum option_id id)
{
	require(*optarg && strlen(optarg) <= MAX_CUE_LENGTH, id, "1 to 256 bytes of text");
	return optarg;
}

static bool parse_power_cut(const char *text, struct options *options)
{
	char copy[64], *rest = copy;
	uint64_t percent = 50;

	if (strncmp(text, "write:", strlen("write:")))
		return parse_number(text, INT64_MAX, &options->cut_at_cycle);
	snprintf(copy, sizeof(copy), "%s", text + strlen("write:"));
	if (!parse_number(strsep(&rest, ":"), INT64_MAX, &options->cut_in_write) ||
	    (rest && !parse_number(rest, 100, &percent)))
		return false;
	options->cut_percent = percent;
	return options->cut_in_write;
}

static void apply(enum option_id id, struct options *options)
{
	const char **paths[HELP] = {
		[SCRIPT] = &options->script,
		[REPORT] = &options->report,
		[VCD] = &options->vcd,
		[PROFILE] = &options->profile,
		[PROFILE_BY] = &options->profile_by,
		[COVERAGE] = &options->coverage,
		[FLASH] = &options->flash,
	};
	uint64_t port;

	switch (id) {
	case DBGU ... USART1:
		require(port_spec_is_valid(optarg), id, "stdio, none, pty or file:PATH");
		options->ports[id] = optarg;
		break;
	case SECONDS:
		require(parse_time(optarg, &options->duration), id, "a number from 0 to 1000000");
		break;
	case UNTIL:
		options->until = cue_text(id);
		break;
	case PROFILE_FROM:
		options->profile_from = cue_text(id);
		break;
	case PROFILE_TO:
		options->profile_to = cue_text(id);
		break;
	case REALTIME:
		options->realtime = true;
		break;
	case LENIENT:
		options->lenient = true;
		break;
	case POWER_CUT:
		require(parse_power_cut(optarg, options), id, "a cycle or write:N[:PERCENT]");
		break;
	case WORN_PAGE:
		require(parse_number(optarg, 1023, &options->worn_page), id,
			"a page from 0 to 1023");
		break;
	case CHIP_ID:
		require(parse_number(optarg, UINT32_MAX, &options->chip_id), id, "a 32-bit number");
		break;
	case JTAG:
		require(parse_number(optarg, UINT16_MAX, &port), id, "a port from 0 to 65535");
		options->jtag_port = port;
		break;
	case HELP:
		fputs(usage, stdout);
		exit(STATUS_OK);
	default:
		*paths[id] = optarg;
	}
}

static bool is_same_file(const char *one, const char *other)
{
	struct stat a, b;

	if (!one || !other)
		return false;
	if (stat(one, &a) || stat(other, &b))
		return !strcmp(one, other);
	return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* A slip on the command line must not overwrite an input. */
static void check_files_differ(const struct options *options)
{
	const char *paths[] = {
		options->image,
		options->script,
		options->flash,
		options->report,
		options->vcd,
		options->profile,
		options->coverage,
		port_path(options->ports[UART_DBGU]),
		port_path(options->ports[UART_USART0]),
		port_path(options->ports[UART_USART1]),
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		for (size_t j = 0; j < i; j++)
			if (is_same_file(paths[i], paths[j]))
				fatal("%s is named for two purposes", paths[i]);
}

static void check_together(const struct options *options)
{
	unsigned on_stdio = 0;

	for (enum uart_unit unit = 0; unit < UART_COUNT; unit++)
		on_stdio += !strcmp(options->ports[unit], "stdio");
	if (on_stdio > 1)
		fatal("only one port can be on stdio; move the DBGU with --dbgu");
	if (!options->image && !options->flash)
		fatal("no image to run; try --help");
	if (!options->profile &&
	    (options->profile_from || options->profile_to || options->profile_by))
		fatal("--profile-from, --profile-to and --profile-by need --profile");
	check_files_differ(options);
}

struct options options_parse(int argc, char **argv)
{
	struct options options = {
		.ports = {"stdio", "none", "none"},
		.cut_at_cycle = NEVER,
		.chip_id = NEVER,
		.worn_page = NEVER,
		.jtag_port = NO_JTAG,
	};

	for (int id; (id = getopt_long(argc, argv, ":", known, NULL)) != -1;) {
		if (id == ':')
			fatal("%s needs a value", argv[optind - 1]);
		if (id == '?')
			fatal("unknown option %s; try --help", argv[optind - 1]);
		apply(id, &options);
	}
	if (argc - optind > 1)
		fatal("one image at a time: what is '%s'?", argv[optind + 1]);
	options.image = argv[optind];
	options.realtime |= !options.duration && !options.until && options.cut_at_cycle == NEVER &&
			    !options.cut_in_write;
	check_together(&options);
	return options;
}
