/* The shell: a line editor and a handful of commands. */
#include <mos/mos.h>
#include <string.h>

#define LINE_SIZE 40
#define DELETE 0x7f

struct command {
	const char *name;
	const char *help;
	void (*run)(const char *argument);
};

struct line {
	char text[LINE_SIZE];
	unsigned int length; /* of what was typed, which may be more than fits */
	char previous;
};

static unsigned long permille(uint64_t part, uint64_t whole)
{
	return whole ? (unsigned long)(part * 1000 / whole) : 0;
}

/* Return: whether all of @text is a decimal number below 2^31. */
static bool parse_number(const char *text, uint32_t *number)
{
	uint64_t value = 0;

	do {
		if (*text < '0' || *text > '9')
			return false;
		value = value * 10 + (unsigned int)(*text - '0');
	} while (*++text && value <= INT32_MAX);
	*number = (uint32_t)value;
	return value <= INT32_MAX;
}

static void list_tasks(const char *unused)
{
	static const char *const states[] = {"running",   "ready", "waiting", "sleeping",
					     "suspended", "job",   "ended"};
	struct mos_stats_task task;
	int error;

	(void)unused;
	mos_printf("  PID PARENT NAME         STATE     PRIORITY STACK   CPU\n");
	for (unsigned int i = 0; (error = mos_stats_task(i, &task)) != -ENOENT; i++) {
		if (error || task.state == MOS_TASK_ENDED)
			continue;

		unsigned long share = permille(task.cpu_cycles, task.sampled_at);

		mos_printf("%5lu %6lu %-12.12s %-9s %8u %5lu %3lu.%lu %%\n", task.pid, task.parent,
			   task.name, states[task.state], task.lent_priority, task.stack_peak,
			   share / 10, share % 10);
	}
}

static void list_arenas(const char *unused)
{
	static const char *const names[] = {"kernel heap", "task memory", "shared heap"};
	struct mos_stats_arena arena;

	(void)unused;
	mos_printf("ARENA         SIZE   USED   FREE LARGEST\n");
	for (unsigned int which = 0; which <= MOS_ARENA_SHARED_HEAP; which++) {
		if (mos_stats_arena(which, &arena) == 0)
			mos_printf("%s %6lu %6lu %6lu %7lu\n", names[which], arena.usage.size,
				   arena.usage.used_bytes, arena.usage.free_bytes,
				   arena.usage.largest_free);
	}
}

static void list_devices(const char *unused)
{
	struct mos_stats_device device;

	(void)unused;
	mos_printf("DEVICE       PROCESS HANDLES ERRORS ACTIVE\n");
	for (unsigned int i = 0; mos_stats_device(i, &device) == 0; i++) {
		unsigned long share = permille(device.active_cycles, mos_time_uptime_cycles());
		char process[12] = "direct";

		if (device.process)
			mos_snprintf(process, sizeof(process), "%lu", device.process);
		mos_printf("%-12.12s %7s %7u %6lu %4lu.%lu %%\n", device.name, process,
			   device.handles, device.errors, share / 10, share % 10);
	}
}

/* Return: 0, or -ENOENT unless @word is the id of a program, or the name of one that has an id. */
static int find_program(const char *word, struct mos_program **program)
{
	struct mos_stats_program record;
	uint32_t id;

	if (parse_number(word, &id))
		return mos_program_find(id, program);
	for (unsigned int i = 0; mos_stats_program(i, &record) == 0; i++) {
		if (record.id && strncmp(record.name, word, MOS_NAME_SIZE) == 0)
			return mos_program_find(record.id, program);
	}
	return -ENOENT;
}

static void spawn_program(const char *word)
{
	struct mos_stats_program record;
	struct mos_program *program;

	if (find_program(word, &program) == 0) {
		mos_pid_t pid = mos_task_spawn(program, NULL);

		mos_printf(pid < 0 ? "spawn: error %d\n" : "spawned %d\n", pid);
		return;
	}
	mos_printf("spawn: name one of these programs, or give its id\n");
	for (unsigned int i = 0; mos_stats_program(i, &record) == 0; i++) {
		if (record.id)
			mos_printf("%5lu %.12s\n", record.id, record.name);
	}
}

static void kill_task(const char *word)
{
	uint32_t pid;

	if (!parse_number(word, &pid) || pid == MOS_SELF)
		mos_printf("kill: give a pid; ps lists them\n");
	else if ((mos_pid_t)pid == mos_task_self())
		mos_printf("kill: that is the shell itself\n");
	else if (mos_task_kill((mos_pid_t)pid) < 0)
		mos_printf("kill: there is no task %lu\n", pid);
	else
		mos_printf("killed %lu\n", pid);
}

static const struct command commands[] = {
	{"ps", "list the tasks", list_tasks},
	{"mem", "show how full the arenas are", list_arenas},
	{"dev", "list the devices", list_devices},
	{"spawn", "start a program, by name or id", spawn_program},
	{"kill", "end a task, by pid", kill_task},
	{NULL, NULL, NULL},
};

/* Return: the next word of *@rest, which may be empty. */
static const char *take_word(char **rest)
{
	char *word = *rest + strspn(*rest, " ");

	*rest = word + strcspn(word, " ");
	if (**rest)
		*(*rest)++ = '\0';
	return word;
}

static void execute(char *text)
{
	const char *name = take_word(&text);
	const char *argument = take_word(&text);
	const struct command *command = commands;

	if (!*name)
		return;
	while (command->name && strcmp(command->name, name) != 0)
		command++;
	if (*take_word(&text)) {
		mos_printf("%s: too many words\n", name);
	} else if (command->name) {
		command->run(argument);
	} else {
		mos_printf("The commands are:\n");
		for (command = commands; command->name; command++)
			mos_printf("  %-6s%s\n", command->name, command->help);
	}
}

static void end_line(struct line *line)
{
	mos_printf("\n");
	if (line->length < LINE_SIZE) {
		line->text[line->length] = '\0';
		execute(line->text);
	} else {
		mos_printf("The line is too long.\n");
	}
	line->length = 0;
	mos_printf("mos> ");
}

static void type(struct line *line, char key)
{
	if (key == '\r' || (key == '\n' && line->previous != '\r')) {
		end_line(line);
	} else if ((key == '\b' || key == DELETE) && line->length) {
		line->length--;
		mos_printf("\b \b");
	} else if (key >= ' ' && key < DELETE) {
		if (line->length < LINE_SIZE)
			line->text[line->length] = key;
		line->length++;
		mos_printf("%c", key);
	}
	line->previous = key;
}

int mos_shell_run(int (*source)(void *buffer, size_t size, mos_ticks_t timeout))
{
	struct line line = {.length = 0};
	char key;
	int result;

	while ((result = source(&key, 1, MOS_FOREVER)) > 0)
		type(&line, key);
	return result;
}
