/* The header of an arena. Not API. */
#ifndef MOS_PRIVATE_HEAP_H
#define MOS_PRIVATE_HEAP_H

#include <stddef.h>
#include <stdint.h>

struct mos_heap {
	union { /* how the fit policy finds the free chunks */
		struct mos_chunk *free;
		uint32_t classes;
	};
	char *start; /* chunks lie back to back from here */
	char *end;
#ifdef CONFIG_HEAP_USAGE
	size_t free_bytes;
	size_t lowest_free;
#endif
};

#endif
