#include "host/script.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "chip/pio.h"
#include "core/stop.h"
#include "host/cue.h"
#include "host/files.h"
#include "host/parse.h"
#include "host/port.h"

#define SIGNATURE "sam7sim-script"
#define VERSION "1"
#define MAX_SCRIPT_SIZE (KIB * KIB)
#define MAX_SENT_FROM_FILES (16 * KIB * KIB)
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define BLANKS " \t\r"
#define FIRST_BUTTON_PIN 19
#define CHOOSE(reader, what, names) choose(reader, what, names, ARRAY_SIZE(names))

struct reader {
	const char *path;
	unsigned line_number;
	char *rest; /* of the line */
	size_t sent_from_files;
	picos_t earliest; /* that the last step can take place */
};

static _Noreturn void PRINTF_LIKE(2) refuse(const struct reader *reader, const char *format, ...)
{
	char text[300];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (char *c = text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	fatal("%s:%u: %s", reader->path, reader->line_number, text);
}

static bool at_end(struct reader *reader)
{
	reader->rest += strspn(reader->rest, BLANKS);
	return !*reader->rest || *reader->rest == '#';
}

static char *word(struct reader *reader, const char *what)
{
	char *start;

	if (at_end(reader))
		refuse(reader, "%s is missing", what);
	start = reader->rest;
	reader->rest += strcspn(start, BLANKS);
	if (*reader->rest)
		*reader->rest++ = '\0';
	return start;
}

static unsigned choose(struct reader *reader, const char *what, const char *const *names,
		       size_t count)
{
	const char *given = word(reader, what);
	char choices[100] = "";

	for (size_t i = 0; i < count; i++) {
		size_t length = strlen(choices);

		if (!strcasecmp(given, names[i]))
			return i;
		snprintf(choices + length, sizeof(choices) - length, "%s%s", i ? ", " : "",
			 names[i]);
	}
	refuse(reader, "'%.40s' is not %s; the choices are %s", given, what, choices);
}

static char escaped(struct reader *reader)
{
	static const char letters[] = "nrt\\\"", meanings[] = "\n\r\t\\\"";
	const char *text = reader->rest++;
	const char *letter = *text ? strchr(letters, *text) : NULL;

	if (letter)
		return meanings[letter - letters];
	if (*text != 'x' || !isxdigit((unsigned char)text[1]) || !isxdigit((unsigned char)text[2]))
		refuse(reader, "unknown escape; there are \\n, \\r, \\t, \\\\, \\\" and \\xNN");
	reader->rest += 2;
	return strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
}

/* The text is unescaped where it lies. */
static void read_text(struct reader *reader, struct step *step)
{
	if (at_end(reader) || *reader->rest != '"')
		refuse(reader, "text in double quotes is missing");
	step->bytes = reader->rest++;
	for (char c; (c = *reader->rest++) != '"';) {
		if (!c)
			refuse(reader, "the closing quote is missing");
		step->bytes[step->size++] = c == '\\' ? escaped(reader) : c;
	}
	step->bytes[step->size] = '\0';
}

/* A relative path starts from the folder of the script. */
static void read_file_to_send(struct reader *reader, struct step *step)
{
	const char *slash = strrchr(reader->path, '/');
	int folder_length;
	char *path;

	read_text(reader, step);
	folder_length = slash && *step->bytes != '/' ? slash + 1 - reader->path : 0;
	path = resize(NULL, folder_length + step->size + 1, 1);
	sprintf(path, "%.*s%s", folder_length, reader->path, step->bytes);
	if (access(path, R_OK))
		refuse(reader, "cannot read %.200s", path);
	step->bytes = file_read(path, MAX_SENT_FROM_FILES, &step->size);
	free(path);
	reader->sent_from_files += step->size;
	if (reader->sent_from_files > MAX_SENT_FROM_FILES)
		refuse(reader, "the files to send exceed the limit of %u bytes",
		       MAX_SENT_FROM_FILES);
}

static void read_pin(struct reader *reader, struct step *step)
{
	static const char *const drives[] = {"low", "high", "float"};
	const char *name = word(reader, "a pin");
	uint64_t pin;

	if (strncasecmp(name, "PA", 2) || !parse_number(name + 2, PIN_COUNT - 1, &pin))
		refuse(reader, "'%.40s' is not a pin; they are PA0 to PA31", name);
	step->target = pin;
	step->value = CHOOSE(reader, "a level", drives);
}

static void read_action(struct reader *reader, struct step *step)
{
	enum {
		PRESS,
		RELEASE,
		PIN,
		SEND,
		SEND_FILE,
		ERROR,
		NRST,
		AWAIT,
		STOP
	} verb;
	static const char *const verbs[] = {"press", "release", "pin",   "send", "send-file",
					    "error", "nrst",    "await", "stop"};
	static const char *const buttons[] = {"B1", "B2"}, *const levels[] = {"low", "high"};
	static const char *const errors[] = {"framing", "parity", "break"};

	switch (verb = CHOOSE(reader, "an action", verbs)) {
	case PRESS:
	case RELEASE:
		step->target = FIRST_BUTTON_PIN + CHOOSE(reader, "a button", buttons);
		step->value = verb == PRESS ? DRIVE_LOW : DRIVE_NONE;
		break;
	case PIN:
		read_pin(reader, step);
		break;
	case SEND:
	case SEND_FILE:
		step->action = ACTION_SEND;
		step->target = CHOOSE(reader, "a serial port", port_names);
		(verb == SEND ? read_text : read_file_to_send)(reader, step);
		break;
	case ERROR:
		step->action = ACTION_LINE_ERROR;
		step->target = CHOOSE(reader, "a serial port", port_names);
		step->value = LINE_FRAMING_ERROR << CHOOSE(reader, "a line error", errors);
		break;
	case NRST:
		step->action = ACTION_NRST;
		step->value = CHOOSE(reader, "a level", levels);
		break;
	case AWAIT:
		step->action = ACTION_AWAIT;
		read_text(reader, step);
		if (!step->size || step->size > MAX_CUE_LENGTH)
			refuse(reader, "the text to await takes 1 to %u bytes", MAX_CUE_LENGTH);
		break;
	case STOP:
		step->action = ACTION_STOP;
	}
}

static struct step read_step(struct reader *reader)
{
	const char *when = word(reader, "a time");
	struct step step = {.relative = *when == '+', .action = ACTION_PIN};

	if (!parse_time(when + step.relative, &step.time))
		refuse(reader, "'%.40s' is not a time such as 1.5, 20ms or +100us, up to %u s",
		       when, MAX_SECONDS);
	if (!step.relative && step.time < reader->earliest)
		refuse(reader, "%.40s is earlier than the step before", when);
	reader->earliest = step.time + (step.relative ? reader->earliest : 0);
	if (reader->earliest > MAX_SECONDS * SECOND)
		refuse(reader, "the script runs past the limit of %u s", MAX_SECONDS);
	read_action(reader, &step);
	return step;
}

static void read_signature(struct reader *reader)
{
	const char *version;

	if (strcmp(word(reader, "the signature"), SIGNATURE))
		refuse(reader, "a script begins with the line '" SIGNATURE " " VERSION "'");
	version = word(reader, "the version");
	if (strcmp(version, VERSION))
		refuse(reader, "script of version %.40s; this simulator reads version " VERSION,
		       version);
}

/* The steps point into the text, which is therefore kept. */
static char *read_source(const char *path)
{
	size_t size, mark = strlen(BYTE_ORDER_MARK);
	char *text = file_read(path, MAX_SCRIPT_SIZE, &size);

	if (strlen(text) != size)
		fatal("%s: not plain text; save it as UTF-8", path);
	if (!strncmp(text, BYTE_ORDER_MARK, mark))
		memset(text, ' ', mark);
	for (char *c = text; (c = strchr(c, '\r')); c++)
		if (c[1] != '\n')
			*c = '\n';
	return text;
}

struct script script_read(const char *path)
{
	char *text = read_source(path);
	struct reader reader = {.path = path};
	struct script script = {0};
	bool signed_on = false;

	while ((reader.rest = strsep(&text, "\n"))) {
		reader.line_number++;
		if (at_end(&reader))
			continue;
		if (signed_on) {
			if (!(script.count & (script.count + 1)))
				script.steps = resize(script.steps, 2 * script.count + 1,
						      sizeof(*script.steps));
			script.steps[script.count++] = read_step(&reader);
		} else {
			read_signature(&reader);
		}
		signed_on = true;
		if (!at_end(&reader))
			refuse(&reader, "unexpected '%.40s'", reader.rest);
	}
	if (!signed_on)
		fatal("%s: empty; a script begins with the line '" SIGNATURE " " VERSION "'", path);
	return script;
}
