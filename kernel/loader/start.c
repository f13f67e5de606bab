/* The first thing that a task of a loaded program runs. Its static data tops its own stack. */
#include "kernel/loader/versions.h"
#include "kernel/port.h"

#include <mos/private/loader.h>

/* What loaded_start() and the port put on the stack besides the static data. */
#define START_FRAME_BYTES 64

uint32_t loaded_data_bytes(const struct image_header *image)
{
	uint32_t extra = image_static_bytes(image) + START_FRAME_BYTES;

#ifdef CONFIG_HEAP_PRIVATE /* which takes its share of whatever is added */
	extra = extra * 100 / (100 - CONFIG_PRIVATE_HEAP_PERCENT) + 1;
#endif
	return image->data_bytes + extra;
}

void loaded_start(void *argument)
{
	const struct image_header *image = mos_loader_own_image();
	_Alignas(8) uint32_t statics[image_static_bytes(image) / 4 + 1];

	image_lay_out(image, statics);
	arch_enter_loaded(argument, (uintptr_t)image + image->entry, statics);
}
