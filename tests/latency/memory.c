/* Every arena in as many pieces as it can be. */
#include "stress.h"

#define MAX_BLOCKS 256
#define KERNEL_OBJECTS 200

static void *blocks[MAX_BLOCKS];
static struct mos_sem *sems[KERNEL_OBJECTS];
static unsigned int block_count;

/* Leaves every other block free. */
static void fragment_heap(void)
{
	block_count = 0;
	while (block_count < MAX_BLOCKS && (blocks[block_count] = mos_heap_alloc(8)))
		block_count++;
	EXPECT(block_count >= 4);
	for (unsigned int i = 0; i < block_count; i += 2)
		EXPECT(mos_heap_free(blocks[i]) == 0);
}

/* Freeing from both ends in turn passes all the holes, whichever way the heap was filled. */
static void search_heap(void)
{
	unsigned int pairs = block_count / 2;

	mos_heap_free(mos_heap_alloc(16));
	EXPECT(!mos_heap_alloc(60000));
	for (unsigned int i = 0; i < pairs; i++) {
		void *block = blocks[2 * (i % 2 ? i / 2 : pairs - 1 - i / 2) + 1];

		EXPECT(mos_heap_block_size(block) >= 8 && mos_heap_free(block) == 0);
		if (i % 8 == 0)
			EXPECT(mos_heap_free(mos_heap_alloc(8 + i % 16)) == 0);
	}
}

static void fragment_and_stop(unsigned int number)
{
	if (number == LAST)
		fragment_heap();
	mos_task_suspend(MOS_SELF);
}

static void measure(void)
{
#ifdef CONFIG_HEAP_USAGE
	struct mos_heap_usage usage;

	EXPECT(mos_heap_measure(&usage) == 0);
	EXPECT(mos_arena_measure(MOS_ARENA_TASK_MEMORY, &usage) == 0);
	EXPECT(mos_arena_measure(MOS_ARENA_KERNEL_HEAP, &usage) == 0);
	EXPECT(usage.free_chunks >= KERNEL_OBJECTS / 2);
#endif
}

static void create_large_objects(void)
{
	struct mos_queue *queue;
	struct mos_stream *stream;

	EXPECT(mos_queue_create(&queue, 16, 64) == 0 && mos_queue_delete(queue) == 0);
	EXPECT(mos_stream_connect(&stream, members[0], 256) == 0);
	EXPECT(mos_stream_disconnect(stream) == 0);
}

/* Pids are searched for past the members that stay. */
static void respawn_in_holes(void)
{
	for (unsigned int number = 0; number < LAST; number += 2)
		mos_task_kill(members[number]);
	for (unsigned int number = 0; number < LAST; number += 2)
		member_start(number, fragment_and_stop);
	for (unsigned int round = 0; round < 64; round++) {
		mos_task_kill(members[0]);
		member_start(0, fragment_and_stop);
	}
}

void stress_memory(void)
{
	for (unsigned int i = 0; i < KERNEL_OBJECTS; i++)
		EXPECT(mos_sem_create(&sems[i], 0, 1) == 0);
	for (unsigned int i = 0; i < KERNEL_OBJECTS; i += 2)
		mos_sem_delete(sems[i]);

	fragment_heap();
	search_heap();

	crowd_start(fragment_and_stop);
	measure();
	create_large_objects();
	search_heap(); /* the blocks are another task's */
	respawn_in_holes();
	mos_task_kill(members[LAST]);
	member_start(LAST, fragment_and_stop);
	crowd_kill(); /* with its blocks still in use */

	for (unsigned int i = 1; i < KERNEL_OBJECTS; i += 2)
		EXPECT(mos_sem_delete(sems[i]) == 0);
}
