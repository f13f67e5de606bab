/*
 * Segregated fit: a list of free chunks for each class of size, and a bitmap of the classes that
 * have any. There is no loop, so every operation takes constant time.
 *
 * There are two classes to each power of two. Their lists lie just below heap->start, as many as
 * the heap's size calls for. A free chunk repeats its size in its last word, and the chunk above
 * it carries BELOW_IS_FREE, so both neighbours are found at once.
 */
#include "kernel/mm/fit.h"
#include "kernel/window.h"
#include <mos/list.h>

#define BELOW_IS_FREE 2u
#define MIN_CHUNK (2 * CHUNK_HEADER)
#define LAST_CLASS 31u

struct __attribute__((may_alias)) free_chunk {
	size_t size;
	struct mos_link link;
};

_Static_assert(sizeof(struct free_chunk) + sizeof(size_t) <= MIN_CHUNK, "room for the last word");

/* In headers, the classes begin at 2, 3, 4, 6, 8, 12, 16 and so on. */
static unsigned int class_of(size_t size)
{
	unsigned long units = size / CHUNK_HEADER;
	unsigned int shift = sizeof(units) * 8 - 2 - (unsigned int)__builtin_clzl(units);
	unsigned int class = 2 * shift + (units >> shift & 1);

	return class < LAST_CLASS ? class : LAST_CLASS;
}

static struct mos_list *list_of(const struct mos_heap *heap, unsigned int class)
{
	return (struct mos_list *)(void *)heap->start - 1 - class;
}

static struct free_chunk *free_chunk_at(const void *base, size_t offset)
{
	return (struct free_chunk *)((uintptr_t)base + offset);
}

static struct free_chunk *chunk_of(const struct mos_link *link)
{
	return free_chunk_at(link, -offsetof(struct free_chunk, link));
}

static size_t *word_below(const void *address)
{
	return (size_t *)address - 1;
}

/* Return: whether a chunk of the least size could lie at @chunk. */
static bool has_room(const struct mos_heap *heap, const struct free_chunk *chunk)
{
	uintptr_t offset = (uintptr_t)chunk - (uintptr_t)heap->start;

	return offset % CHUNK_HEADER == 0 &&
	       offset <= (size_t)(heap->end - heap->start) - MIN_CHUNK;
}

/* Return: with checks on, whether anything that a free @chunk says of itself is untrue. */
static bool is_damaged(const struct mos_heap *heap, const struct free_chunk *chunk)
{
	if (!IS_ENABLED(CONFIG_CHECKS))
		return false;
	window_open();
	if (!has_room(heap, chunk))
		return true;

	const struct mos_link *link = &chunk->link;
	size_t size = chunk->size;

	return size % CHUNK_HEADER || size < MIN_CHUNK ||
	       size > (uintptr_t)heap->end - (uintptr_t)chunk ||
	       *word_below(free_chunk_at(chunk, size)) != size ||
	       !has_room(heap, chunk_of(link->next)) || link->next->prev != link ||
	       !has_room(heap, chunk_of(link->prev)) || link->prev->next != link;
}

/* A damaged list is given up; its chunks come back as their neighbours are freed. */
static void enlist(struct mos_heap *heap, struct free_chunk *chunk, size_t size)
{
	unsigned int class = class_of(size);
	struct mos_list *list = list_of(heap, class);

	chunk->size = size;
	*word_below(free_chunk_at(chunk, size)) = size;
	if (!(heap->classes >> class & 1) || is_damaged(heap, chunk_of(list->first)))
		list->first = NULL;
	mos_list_prepend(list, &chunk->link);
	heap->classes |= 1u << class;
}

static void delist(struct mos_heap *heap, struct free_chunk *chunk, unsigned int class)
{
	struct mos_list *list = list_of(heap, class);

	mos_list_remove(list, &chunk->link);
	if (mos_list_empty(list))
		heap->classes &= ~(1u << class);
}

void fit_init(struct mos_heap *heap)
{
	size_t bytes = (size_t)(heap->end - heap->start);
	size_t lists = bytes < MIN_CHUNK ? 0 : class_of(bytes) + 1;
	size_t table = (lists * sizeof(struct mos_list) + CHUNK_HEADER - 1) & -CHUNK_HEADER;

	heap->classes = 0;
	if (bytes < table + MIN_CHUNK) {
		heap->end = heap->start;
		return;
	}
	heap->start += table;
	enlist(heap, free_chunk_at(heap->start, 0), bytes - table);
}

/* Return: the first chunk of @class, which is not empty, if it is sound and has @size bytes. */
static struct free_chunk *first_of(const struct mos_heap *heap, unsigned int class, size_t size)
{
	struct free_chunk *chunk = chunk_of(list_of(heap, class)->first);

	return !is_damaged(heap, chunk) && chunk->size >= size ? chunk : NULL;
}

/* Only the first chunk of the request's own class is tried; any of a higher class will do. */
struct mos_chunk *fit_take(struct mos_heap *heap, size_t size)
{
	unsigned int class = class_of(size);
	uint32_t higher = heap->classes & ~1u << class;
	struct free_chunk *found = heap->classes >> class & 1 ? first_of(heap, class, size) : NULL;

	if (!found && higher) {
		class = (unsigned int)__builtin_ctz(higher);
		found = first_of(heap, class, size);
	}
	if (!found)
		return NULL;

	size_t rest = found->size - size;
	struct mos_chunk *above = chunk_at(found, found->size);

	delist(heap, found, class);
	if ((char *)above != heap->end)
		above->size &= ~(size_t)BELOW_IS_FREE;
	if (rest < MIN_CHUNK)
		return chunk_at(found, 0);
	enlist(heap, found, rest);
	chunk_at(found, rest)->size = size | BELOW_IS_FREE;
	return chunk_at(found, rest);
}

bool fit_give(struct mos_heap *heap, struct mos_chunk *chunk)
{
	size_t size = chunk_size(chunk);
	struct free_chunk *above = free_chunk_at(chunk, size);
	bool merge_above = (char *)above != heap->end && !(above->size & CHUNK_USED);
	bool merge_below = chunk->size & BELOW_IS_FREE;
	size_t above_size = merge_above ? above->size : 0;
	size_t below_size = merge_below ? *word_below(chunk) : 0;
	struct free_chunk *merged = free_chunk_at(chunk, -below_size);

	if (IS_ENABLED(CONFIG_CHECKS) &&
	    (size < MIN_CHUNK || (merge_above && is_damaged(heap, above)) ||
	     (merge_below && (is_damaged(heap, merged) || merged->size != below_size))))
		return false;

	chunk->size = size;
	if (merge_above)
		delist(heap, above, class_of(above_size));
	else if ((char *)above != heap->end)
		above->size |= BELOW_IS_FREE;
	if (merge_below)
		delist(heap, merged, class_of(below_size));
	enlist(heap, merged, below_size + size + above_size);
	return true;
}
