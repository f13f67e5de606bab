/* The two list operations that change links. */
#include "kernel/compiler.h"
#include <mos/list.h>

ONE_COPY void mos_list_insert(struct mos_list *list, struct mos_link *link, struct mos_link *before)
{
	struct mos_link *next = list->first;
	struct mos_link *prev = link;

	if (before == next)
		list->first = link;
	if (likely(!next)) {
		next = link;
	} else {
		if (before)
			next = before;
		prev = next->prev;
		prev->next = link;
		next->prev = link;
	}
	link->next = next;
	link->prev = prev;
}

ONE_COPY void mos_list_remove(struct mos_list *list, struct mos_link *link)
{
	struct mos_link *next = link->next;

	if (likely(next == link)) {
		list->first = NULL;
		return;
	}
	next->prev = link->prev;
	link->prev->next = next;
	if (list->first == link)
		list->first = next;
}
