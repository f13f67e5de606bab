/*
 * Requests from the host (CONFIG_HOST_REQUESTS). Documentation/link.md defines them.
 *
 * One task reads the console. It answers each request by calling the handler of its kind, and
 * keeps what is plain text for mos_host_read_text(). No other task may read the console then.
 */
#ifndef MOS_HOST_H
#define MOS_HOST_H

#include <mos/console.h>
#include <mos/private/object.h>

#define MOS_REQUEST_BYTES 272
#define MOS_REPLY_BYTES 64

/* The values travel on the link. 16 to 31 are the loader's. */
enum mos_request_kind {
	MOS_REQUEST_PING, /* the reply holds the start of the request */
	MOS_REQUEST_SPAWN,
	MOS_REQUEST_KILL,
	MOS_REQUEST_POWER_FLOOR,
	MOS_REQUEST_FIRST_OF_APPLICATION = 128, /* and up to 255 */
};

struct mos_request {
	const void *data; /* aligned to a word */
	size_t size;
	void *reply;       /* room for MOS_REPLY_BYTES, aligned to a word */
	size_t reply_size; /* 0, unless the handler sets it */
};

/* Opaque. */
struct mos_request_handler {
	unsigned int kind;
	int (*function)(struct mos_request *request);
};

/*
 * MOS_REQUEST_DEFINE(kind, function) - have @function answer the requests of @kind
 *
 * It runs in the reading task and may wait. Its result, a value or a negative errno, goes to the
 * host with the reply. When the host repeats a request, it gets the same reply without a call.
 */
#define MOS_REQUEST_DEFINE(kind, function)                                                         \
	static const struct mos_request_handler function##_entry MOS_IN_TABLE(                     \
		requests, function) = {(kind), (function)}

/**
 * mos_host_read_text() - as mos_console_read(), but without the requests
 *
 * It needs only CONFIG_CONSOLE_UART, so a shell that uses it works with and without requests.
 */
#ifdef CONFIG_HOST_REQUESTS
int mos_host_read_text(void *buffer, size_t size, mos_ticks_t timeout);
#else
static inline int mos_host_read_text(void *buffer, size_t size, mos_ticks_t timeout)
{
	return mos_console_read(buffer, size, timeout);
}
#endif

#endif
