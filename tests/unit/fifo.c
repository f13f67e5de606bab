/* Sources: kernel/lib/fifo.c */
#include "check.h"

#include <errno.h>
#include <mos/fifo.h>
#include <stdint.h>
#include <stdlib.h>

static MOS_FIFO_DEFINE(defined, uint64_t, 5);

/* The items count up, so the model is two numbers. */
static void exercise(struct mos_fifo *fifo, size_t depth)
{
	uint64_t put = 0, taken = 0, item;

	srand(1);
	for (int step = 0; step < 5000; step++) {
		size_t held = put - taken;

		CHECK_EQ(mos_fifo_count(fifo), held);
		CHECK_EQ(mos_fifo_space(fifo), depth - held);
		if (rand() % 2) {
			CHECK_EQ(mos_fifo_put(fifo, &put), held < depth ? 0 : -EAGAIN);
			put += held < depth;
		} else if (held) {
			CHECK_EQ(mos_fifo_peek(fifo, &item), 0);
			CHECK_EQ(item, taken);
			item = UINT64_MAX;
			CHECK_EQ(mos_fifo_get(fifo, &item), 0);
			CHECK_EQ(item, taken++);
		} else {
			CHECK_EQ(mos_fifo_get(fifo, &item), -EAGAIN);
		}
	}
}

TEST(keeps_order_at_any_depth)
{
	for (size_t depth = 1; depth < 9; depth++) {
		struct mos_fifo fifo;
		uint64_t *storage = malloc(depth * sizeof(*storage));

		CHECK_EQ(mos_fifo_init(&fifo, storage, sizeof(*storage), depth), 0);
		exercise(&fifo, depth);
		free(storage);
	}
}

TEST(its_counts_may_wrap)
{
	defined.in.moved = defined.out.moved = SIZE_MAX - 100;
	exercise(&defined, 5);
}

TEST(refuses_impossible_shapes)
{
	char storage[4] = {0};

	CHECK_EQ(mos_fifo_init(NULL, storage, 1, 4), -EINVAL);
	CHECK_EQ(mos_fifo_init(&defined, NULL, 1, 4), -EINVAL);
	CHECK_EQ(mos_fifo_init(&defined, storage, 0, 4), -EINVAL);
	CHECK_EQ(mos_fifo_init(&defined, storage, 1, 0), -EINVAL);
	CHECK_EQ(mos_fifo_init(&defined, storage, SIZE_MAX / 2 + 2, 2), -EINVAL);
	CHECK_EQ(mos_fifo_space(&defined), 5);
}
