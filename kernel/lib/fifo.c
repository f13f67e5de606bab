#include <errno.h>
#include <mos/fifo.h>
#include <stdatomic.h>
#include <string.h>

int mos_fifo_init(struct mos_fifo *fifo, void *storage, size_t item_size, size_t depth)
{
	size_t total;

	if (!fifo || !storage || __builtin_mul_overflow(item_size, depth, &total) || !total)
		return -EINVAL;
	*fifo = (struct mos_fifo){.storage = storage, .item_size = item_size, .depth = depth};
	return 0;
}

/* The fences keep an item's copy between the test of the count and the change to it. */
static void *next_item(const struct mos_fifo *fifo, const struct mos_fifo_end *end)
{
	atomic_signal_fence(memory_order_seq_cst);
	return fifo->storage + end->slot * fifo->item_size;
}

static void advance(const struct mos_fifo *fifo, struct mos_fifo_end *end)
{
	if (++end->slot == fifo->depth)
		end->slot = 0;
	atomic_signal_fence(memory_order_seq_cst);
	end->moved++;
}

int mos_fifo_put(struct mos_fifo *fifo, const void *item)
{
	if (!mos_fifo_space(fifo))
		return -EAGAIN;
	memcpy(next_item(fifo, &fifo->in), item, fifo->item_size);
	advance(fifo, &fifo->in);
	return 0;
}

int mos_fifo_peek(const struct mos_fifo *fifo, void *item)
{
	if (!mos_fifo_count(fifo))
		return -EAGAIN;
	memcpy(item, next_item(fifo, &fifo->out), fifo->item_size);
	return 0;
}

int mos_fifo_get(struct mos_fifo *fifo, void *item)
{
	int err = mos_fifo_peek(fifo, item);

	if (!err)
		advance(fifo, &fifo->out);
	return err;
}
