/*
 * An intrusive list: a ring of links with a one-word head. A zeroed list is empty.
 * Every operation takes constant time. None of them locks.
 */
#ifndef MOS_LIST_H
#define MOS_LIST_H

#include <stdbool.h>
#include <stddef.h>

struct mos_link {
	struct mos_link *next;
	struct mos_link *prev;
};

struct mos_list {
	struct mos_link *first;
};

/* The @type whose @member lies at @pointer. */
#define MOS_CONTAINER_OF(pointer, type, member)                                                    \
	((type *)(void *)((char *)(pointer)-offsetof(type, member)))

/* The body must not remove @link. */
#define mos_list_for_each(link, list)                                                              \
	for (struct mos_link *link = (list)->first; link; link = mos_list_next(list, link))

static inline bool mos_list_empty(const struct mos_list *list)
{
	return !list->first;
}

/* Return: the link after @link, or NULL at the end. */
static inline struct mos_link *mos_list_next(const struct mos_list *list,
					     const struct mos_link *link)
{
	return link->next == list->first ? NULL : link->next;
}

/* Puts @link in front of @before, or at the end if @before is NULL. */
void mos_list_insert(struct mos_list *list, struct mos_link *link, struct mos_link *before);

static inline void mos_list_append(struct mos_list *list, struct mos_link *link)
{
	mos_list_insert(list, link, NULL);
}

static inline void mos_list_prepend(struct mos_list *list, struct mos_link *link)
{
	mos_list_insert(list, link, list->first);
}

/* @link must be on @list. */
void mos_list_remove(struct mos_list *list, struct mos_link *link);

#endif
