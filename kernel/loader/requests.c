/* The loader's requests on the link. The result of each is an enum verdict. */
#include "kernel/loader/loader.h"
#include "kernel/loader/versions.h"
#include "kernel/sched/sched.h"

#include <mos/host.h>
#include <string.h>

/* The values are on the wire. */
enum {
	REQUEST_PAGE = 16,
	REQUEST_COMMIT,
	REQUEST_REMOVE,
	REQUEST_LIST,
	REQUEST_ROOM,
};

extern struct mos_program mos_host; /* the task that answers requests */

bool caller_is_loader(void)
{
	return !sched_in_handler() && kernel.current->program == &mos_host;
}

/* The offset in the image, and up to a page of it. */
static int take_page(struct mos_request *request)
{
	static uint32_t page[STORE_PAGE_BYTES / 4];
	const uint32_t *offset = request->data;
	size_t size = request->size - sizeof(*offset);

	if (request->size <= sizeof(*offset) || size > sizeof(page))
		return REFUSED_REQUEST;
	memset(page, 0xff, sizeof(page));
	memcpy(page, offset + 1, size);
	return loader_receive(*offset, page, size);
}

static int commit_image(struct mos_request *request)
{
	const uint32_t *mark = request->data;

	if (request->size != sizeof(*mark) || *mark > BOOT_UNMARK)
		return REFUSED_REQUEST;
	return loader_commit(*mark);
}

static int remove_program(struct mos_request *request)
{
	return request->size == IMAGE_NAME_BYTES ? loader_remove(request->data) : REFUSED_REQUEST;
}

static int list_program(struct mos_request *request)
{
	struct {
		uint32_t next_index;
		struct loader_listing listing;
	} *reply = request->reply;

	if (request->size != sizeof(reply->next_index))
		return REFUSED_REQUEST;
	reply->next_index = *(const uint32_t *)request->data;
	request->reply_size = sizeof(*reply);
	return loader_list(&reply->next_index, &reply->listing);
}

static int measure_room(struct mos_request *request)
{
	request->reply_size = sizeof(struct loader_room);
	return loader_measure(request->reply);
}

MOS_REQUEST_DEFINE(REQUEST_PAGE, take_page);
MOS_REQUEST_DEFINE(REQUEST_COMMIT, commit_image);
MOS_REQUEST_DEFINE(REQUEST_REMOVE, remove_program);
MOS_REQUEST_DEFINE(REQUEST_LIST, list_program);
MOS_REQUEST_DEFINE(REQUEST_ROOM, measure_room);
