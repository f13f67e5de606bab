/* Arenas of variable-size blocks. The functions here may open windows. */
#ifndef KERNEL_MM_HEAP_H
#define KERNEL_MM_HEAP_H

#include "kernel/compiler.h"
#include <mos/private/heap.h>
#include <mos/usage.h>
#include <stdbool.h>

/* The header of every block, used or free. Sizes and addresses are multiples of its size. */
struct mos_chunk {
	size_t size; /* the header included, plus CHUNK_FLAGS */
	union {
		struct mos_chunk *next_free;
		struct {
			uint16_t owner;
			uint16_t seal; /* tells a header from data that lies where one might */
		};
	};
};

#define CHUNK_HEADER sizeof(struct mos_chunk)
#define CHUNK_USED 1u
#define CHUNK_FLAGS 7u /* the other two are the fit policy's */

#define HEAP_NO_OWNER 0

static inline size_t chunk_size(const struct mos_chunk *chunk)
{
	return chunk->size & ~(size_t)CHUNK_FLAGS;
}

static inline struct mos_chunk *chunk_at(const void *base, size_t offset)
{
	return (struct mos_chunk *)((uintptr_t)base + offset);
}

/* Return: whether @chunk and all that its size claims lie in @heap. Tasks can overwrite headers. */
bool chunk_is_sound(const struct mos_heap *heap, const struct mos_chunk *chunk);

/* @memory and @bytes are multiples of CHUNK_HEADER. Too few bytes give a heap without room. */
void heap_init(struct mos_heap *heap, void *memory, size_t bytes);

/* Return: the largest block that @heap could give if it were empty. */
size_t heap_capacity(const struct mos_heap *heap);

void *heap_alloc(struct mos_heap *heap, size_t bytes, uint16_t owner);

/* Return: the header of @block, or, with checks on, NULL if it is not a used block of @heap. */
struct mos_chunk *heap_chunk_of(const struct mos_heap *heap, const void *block);

/* Return: false, with nothing changed, if checks are on and @block is not a used block. */
bool heap_free(struct mos_heap *heap, void *block);

/* walk.c */
void heap_free_owned(struct mos_heap *heap, uint16_t owner);
void heap_measure(const struct mos_heap *heap, struct mos_heap_usage *usage);

#endif
