/* The list of free chunks in address order, which first fit and best fit both search. */
#ifndef KERNEL_MM_FREE_LIST_H
#define KERNEL_MM_FREE_LIST_H

#include "kernel/mm/fit.h"

/* Return: the chunk that @link points to, or NULL at the end or where the list is damaged. */
struct mos_chunk *free_list_follow(const struct mos_heap *heap, struct mos_chunk *const *link);

/* Takes @size bytes from the end of the chunk at @link, so that the rest need not move. */
struct mos_chunk *free_list_carve(struct mos_chunk **link, size_t size);

#endif
