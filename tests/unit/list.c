/*
 * The intrusive list, against an array that takes the same steps.
 *
 * Sources: kernel/lib/list.c
 */
#include <mos/list.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

#define ITEMS 6

struct item {
	bool listed;
	struct mos_link link;
};

static struct mos_list list;
static struct item *model[ITEMS];
static int length;

static void check_order(void)
{
	int place = 0;

	mos_list_for_each(link, &list) {
		CHECK(place < length);
		CHECK(MOS_CONTAINER_OF(link, struct item, link) == model[place++]);
		CHECK(link->next->prev == link);
	}
	CHECK_EQ(place, length);
	CHECK_EQ(mos_list_empty(&list), length == 0);
}

static void add(struct item *item, int place)
{
	if (place == length)
		mos_list_append(&list, &item->link);
	else if (place == 0)
		mos_list_prepend(&list, &item->link);
	else
		mos_list_insert(&list, &item->link, &model[place]->link);
	memmove(model + place + 1, model + place, (length++ - place) * sizeof(*model));
	model[place] = item;
}

static void drop(struct item *item)
{
	int place = 0;

	while (model[place] != item)
		place++;
	mos_list_remove(&list, &item->link);
	memmove(model + place, model + place + 1, (--length - place) * sizeof(*model));
}

TEST(keeps_its_order_through_random_steps)
{
	static struct item items[ITEMS];

	srand(1);
	for (int step = 0; step < 10000; step++) {
		struct item *item = &items[rand() % ITEMS];

		if (item->listed)
			drop(item);
		else
			add(item, rand() % (length + 1));
		item->listed = !item->listed;
		check_order();
	}
}
