/* Work items. */
#include "suite.h"

#ifdef CONFIG_WORK
static void note_letter(void *letter)
{
	note((int)letter);
}

static void again_then_exit(void *work)
{
	static int runs;

	note('x');
	if (++runs == 2)
		mos_task_exit();
	CHECK_OK(mos_work_submit(work));
}

static MOS_WORK_DEFINE(a, note_letter, (void *)'a');
static MOS_WORK_DEFINE(b, note_letter, (void *)'b');
static MOS_WORK_DEFINE(c, note_letter, (void *)'c');
static MOS_WORK_DEFINE(unruly, again_then_exit, &unruly);

static int submit_three_and_cancel_one(void)
{
	CHECK(mos_work_submit(&c) == 0 && mos_work_submit(&b) == 0 && mos_work_submit(&a) == 0);
	CHECK_EQ(mos_work_submit(&c), -EALREADY);
	CHECK_OK(mos_work_cancel(&b));
	return mos_work_cancel(&b);
}

CASE(work_runs_once_in_order_of_submission)
{
	CHECK_EQ(IN_HANDLER(submit_three_and_cancel_one), -EALREADY);
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("ca");
}

CASE(work_goes_on_after_an_item_ends_the_task)
{
	CHECK_OK(mos_work_submit(&unruly));
	CHECK_OK(mos_task_sleep(3));
	CHECK_OK(mos_work_submit(&a));
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("xxa");
}

CASE(work_created_is_withdrawn_by_deleting_it)
{
	struct mos_work *made;

	CHECK_OK(mos_work_create(&made, note_letter, (void *)'m'));
	CHECK_OK(mos_work_submit(made));
	CHECK_OK(mos_task_sleep(2));
	CHECK_OK(mos_sched_lock());
	CHECK(mos_work_submit(made) == 0 && mos_work_delete(made) == 0);
	CHECK_OK(mos_sched_unlock());
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("m");
	CHECK_EQ(mos_work_delete(&a), -EINVAL);
}
#endif
