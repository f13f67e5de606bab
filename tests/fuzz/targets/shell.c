/*
 * The shell. A case is what is typed. A model of the screen follows the echo, and a task is killed
 * or spawned when, and only when, the line on the screen says so.
 */
#include "firmware.h"

#include "apps/system/shell.c"

#define LONGEST_LINE 39
#define OWN_PID 7
#define PROGRAM_ID 3
#define PROGRAM_NAME "twelve_chars"

struct deed {
	long long killed;
	bool spawned;
};

static struct mos_program program;
static char screen[1 << 12];
static size_t column;
static bool line_is_open;
static struct deed wanted, done;

static long long number_in(const char *word)
{
	return word[strspn(word, "0123456789")] ? 0 : strtoll(word, NULL, 10);
}

static struct deed meaning_of_line(void)
{
	char verb[LONGEST_LINE + 1], word[LONGEST_LINE + 1], more;

	screen[column] = '\0';
	if (column > LONGEST_LINE || sscanf(screen, "%39s %39s %c", verb, word, &more) != 2)
		return (struct deed){0};

	long long number = number_in(word);
	bool is_program = number == PROGRAM_ID || !strncmp(word, PROGRAM_NAME, MOS_NAME_SIZE);

	return (struct deed){
		.killed = !strcmp(verb, "kill") && number <= INT32_MAX && number != OWN_PID ? number
											    : 0,
		.spawned = !strcmp(verb, "spawn") && is_program,
	};
}

static void show(char c)
{
	REQUIRE(c == '\n' || c == '\b' || (c >= ' ' && c <= '~'));
	if (!line_is_open)
		return;
	if (c == '\n') {
		wanted = meaning_of_line();
		line_is_open = false;
		column = 0;
	} else if (c == '\b') {
		REQUIRE(column--);
	} else {
		screen[column++] = c;
	}
}

static int next_key(void *buffer, size_t size, mos_ticks_t timeout)
{
	REQUIRE(done.killed == wanted.killed && done.spawned == wanted.spawned);
	wanted = done = (struct deed){0};
	line_is_open = true;
	if (!input.left || column == sizeof(screen) - 1)
		return -EIO;
	*(char *)buffer = (char)input_byte();
	return 1;
}

/* A long has 32 bits on the target, and is what the shell prints a uint32_t as. */
static int print(char *buffer, size_t size, const char *format, va_list args)
{
	char narrow[100] = "";

	for (size_t length = 0; *format; format++)
		if (strncmp(format, "lu", 2))
			narrow[length++] = *format;
	return vsnprintf(buffer, size, narrow, args);
}

int mos_snprintf(char *buffer, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	int length = print(buffer, size, format, args);
	va_end(args);
	return length;
}

int mos_printf(const char *format, ...)
{
	char text[200];
	va_list args;

	va_start(args, format);
	int length = print(text, sizeof(text), format, args);
	va_end(args);
	for (const char *c = text; *c; c++)
		show(*c);
	return length;
}

int mos_task_kill(mos_pid_t pid)
{
	REQUIRE(pid > 0 && !done.killed);
	done.killed = pid;
	return pid % 2 ? -ESRCH : 0;
}

mos_pid_t mos_task_spawn(struct mos_program *which, void *argument)
{
	REQUIRE(which == &program && !done.spawned);
	done.spawned = true;
	return input.left % 2 ? -ENOMEM : MOS_FIRST_PID;
}

mos_pid_t mos_task_self(void)
{
	return OWN_PID;
}

int mos_program_find(uint32_t id, struct mos_program **found)
{
	*found = &program;
	return id == PROGRAM_ID ? 0 : -ENOENT;
}

int mos_stats_program(unsigned int index, struct mos_stats_program *record)
{
	*record = (struct mos_stats_program){.name = PROGRAM_NAME, .id = index * PROGRAM_ID};
	return index < 2 ? 0 : -ENOENT;
}

int mos_stats_task(unsigned int index, struct mos_stats_task *record)
{
	*record =
		(struct mos_stats_task){.name = PROGRAM_NAME, .state = index, .sampled_at = index};
	return index <= MOS_TASK_ENDED ? 0 : -ENOENT;
}

int mos_stats_arena(unsigned int which, struct mos_stats_arena *record)
{
	*record = (struct mos_stats_arena){0};
	return 0;
}

int mos_stats_device(unsigned int index, struct mos_stats_device *record)
{
	*record = (struct mos_stats_device){.name = PROGRAM_NAME, .process = -index};
	return index < 2 ? 0 : -ENOENT;
}

uint64_t mos_time_uptime_cycles(void)
{
	return 1;
}

static void run_case(void)
{
	column = 0;
	REQUIRE(mos_shell_run(next_key) == -EIO);
}
