/*
 * The simulator's scripts. A case is a script. One that is accepted holds only steps that can be
 * played, and gives the same steps when it is written out again with other line ends.
 */
#include "simulator.h"

#include <unistd.h>

/* A case never reaches the host's files: every name that ends in "here" is a file of 6 MiB. */
#define access(path, mode) (strlen(path) < 4 || strcmp(strchr(path, '\0') - 4, "here"))
#define SENT_FILE_BYTES (6 * KIB * KIB)

#include "host/parse.c"
#include "host/script_read.c"

const char *const port_names[UART_COUNT] = {"dbgu", "usart0", "usart1"};

static char sent_file[1];
static const void *source;
static size_t source_size;

char *file_read(const char *path, size_t limit, size_t *size)
{
	*size = path == file_name ? source_size : SENT_FILE_BYTES;
	return path == file_name ? file_contents(source, source_size) : sent_file;
}

static void write_text(FILE *out, const struct step *step)
{
	fputs(" \"", out);
	for (size_t i = 0; i < step->size; i++)
		fprintf(out, "\\x%02x", (uint8_t)step->bytes[i]);
	fputc('"', out);
}

static void write_action(FILE *out, const struct step *step)
{
	static const char *const drives[] = {"low", "high", "float"};
	static const char *const errors[] = {NULL, "framing", "parity", NULL, "break"};

	switch (step->action) {
	case ACTION_PIN:
		fprintf(out, "pin PA%u %s", step->target, drives[step->value]);
		REQUIRE(step->target < PIN_COUNT);
		break;
	case ACTION_SEND:
		if (step->bytes == sent_file) {
			fprintf(out, "send-file %s \"here\"", port_names[step->target]);
		} else {
			fprintf(out, "send %s", port_names[step->target]);
			write_text(out, step);
		}
		break;
	case ACTION_LINE_ERROR:
		fprintf(out, "error %s %s", port_names[step->target], errors[step->value >> 8]);
		break;
	case ACTION_NRST:
		fprintf(out, "nrst %s", drives[step->value]);
		break;
	case ACTION_AWAIT:
		REQUIRE(step->size >= 1 && step->size <= MAX_CUE_LENGTH);
		fputs("await", out);
		write_text(out, step);
		break;
	case ACTION_STOP:
		fputs("stop", out);
	}
}

static void write_script(struct script script)
{
	static char text[1 << 16];
	FILE *out = fmemopen(text, sizeof(text), "w");
	picos_t now = 0;

	REQUIRE(out);
	fputs("sam7sim-script 1\r\n", out);
	for (const struct step *step = script.steps; script.count--; step++) {
		REQUIRE(step->relative || step->time >= now);
		now = step->time + (step->relative ? now : 0);
		REQUIRE(now <= MAX_SECONDS * SECOND);
		fprintf(out, "%s%llu.%03lluns ", step->relative ? "+" : "",
			(unsigned long long)(step->time / NANOSECOND),
			(unsigned long long)(step->time % NANOSECOND));
		write_action(out, step);
		fputs("\r\n", out);
	}
	source = text;
	source_size = ftell(out);
	REQUIRE(!fclose(out));
}

static bool same(const struct step *a, const struct step *b)
{
	return a->time == b->time && a->relative == b->relative && a->action == b->action &&
	       a->target == b->target && a->value == b->value && a->size == b->size &&
	       (a->bytes == b->bytes || !memcmp(a->bytes, b->bytes, a->size));
}

static void run_case(void)
{
	static struct script first, second;

	file_name = "folder/script";
	source = input.next;
	source_size = input.left;
	if (ACCEPTS(first = script_read(file_name))) {
		write_script(first);
		REQUIRE(ACCEPTS(second = script_read(file_name)));
		REQUIRE(second.count == first.count);
		for (size_t i = 0; i < first.count; i++)
			REQUIRE(same(&first.steps[i], &second.steps[i]));
	}
	release_all();
}
