/* A target for the host's requests: see test_requests.py. It echoes text. */
#include <mos/mos.h>

enum {
	COUNT = MOS_REQUEST_FIRST_OF_APPLICATION,
	CRASH
};

static int count(struct mos_request *request)
{
	static int calls;

	(void)request;
	return ++calls;
}

static int crash(struct mos_request *request)
{
	count(request);
	__builtin_trap();
}

MOS_REQUEST_DEFINE(COUNT, count);
MOS_REQUEST_DEFINE(CRASH, crash);

static void greet(void *argument)
{
	mos_printf("hello %u\n", (unsigned int)(uintptr_t)argument);
	mos_task_sleep(MOS_FOREVER);
}

static MOS_PROGRAM_DEFINE(greeter, greet, 3, 512, .id = 42);

void mos_root(void)
{
	char text[32];

	for (;;) {
		int size = mos_host_read_text(text, sizeof(text), MOS_FOREVER);

		mos_console_write(text, (size_t)size);
	}
}
