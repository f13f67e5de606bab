/* Event flags. */
#include "suite.h"

#ifdef CONFIG_FLAGS
static MOS_FLAGS_DEFINE(flags);

CASE(flags_any_all_and_clear_without_waiting)
{
	CHECK_EQ(mos_flags_wait(&flags, MOS_FLAGS_MASK, MOS_FLAGS_ANY, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(mos_flags_set(&flags, 0x40000005));
	CHECK_EQ(mos_flags_wait(&flags, 0x6, MOS_FLAGS_ANY, MOS_NO_WAIT), 0x4);
	CHECK_EQ(mos_flags_wait(&flags, 0x6, MOS_FLAGS_ALL | MOS_FLAGS_CLEAR, MOS_NO_WAIT),
		 -EAGAIN);
	CHECK_EQ(mos_flags_wait(&flags, 0x40000001, MOS_FLAGS_ALL, MOS_FOREVER), 0x40000001);
	CHECK_EQ(mos_flags_wait(&flags, 0x3, MOS_FLAGS_CLEAR, MOS_NO_WAIT), 0x1);
	CHECK_EQ(mos_flags_clear(&flags, 0x4), 0x40000004);
	CHECK_EQ(mos_flags_clear(&flags, 0), 0x40000000);
	CHECK_EQ(mos_flags_wait(&flags, 0x40000001, MOS_FLAGS_ALL | MOS_FLAGS_CLEAR, 3),
		 -ETIMEDOUT);
	CHECK_EQ(mos_flags_clear(&flags, 0), 0x40000000);
}

CASE(flags_wake_all_whom_they_satisfy)
{
	mos_pid_t any[] = {actor(LOW), actor(HIGH), actor(MID), actor(LOW), actor(MID)};
	mos_pid_t all = actor(MID);

	CHECK_EQ(ASK(all, mos_flags_wait, &flags, 0x3, MOS_FLAGS_ALL, MOS_FOREVER), PENDING);
	for (unsigned int i = 0; i < COUNT_OF(any); i++)
		CHECK_EQ(ASK(any[i], mos_flags_wait, &flags, 0x11, MOS_FLAGS_ANY, 100), PENDING);
	CHECK_OK(mos_flags_set(&flags, 0x9));
	for (unsigned int i = 0; i < COUNT_OF(any); i++)
		CHECK_EQ(answer(any[i]), 0x1);
	CHECK_EQ(answer(all), PENDING);
	CHECK_OK(IN_HANDLER(mos_flags_set, &flags, 0x2));
	CHECK_EQ(answer(all), 0x3);
	CHECK_EQ(IN_HANDLER(mos_flags_wait, &flags, 0x8, MOS_FLAGS_CLEAR, MOS_NO_WAIT), 0x8);
	CHECK_EQ(IN_HANDLER(mos_flags_clear, &flags, 0), 0x3);
}

CASE(flags_taken_by_one_waiter_are_hidden_from_the_next)
{
	mos_pid_t early = actor(LOW), urgent = actor(HIGH);

	CHECK_EQ(ASK(early, mos_flags_wait, &flags, 0x1, MOS_FLAGS_CLEAR, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(urgent, mos_flags_wait, &flags, 0x1, MOS_FLAGS_CLEAR, MOS_FOREVER), PENDING);
	CHECK_OK(mos_flags_set(&flags, 0x3));
#ifdef RANKED
	CHECK(answer(urgent) == 0x1 && answer(early) == PENDING);
#else
	CHECK(answer(early) == 0x1 && answer(urgent) == PENDING);
#endif
	CHECK_EQ(mos_flags_clear(&flags, 0), 0x2);
}

#ifdef CONFIG_OBJECT_CREATE
CASE(flags_created_are_deleted_only_without_waiters)
{
	struct mos_flags *made;
	mos_pid_t waiter = actor(MID);

	CHECK_OK(mos_flags_create(&made));
	CHECK_EQ(ASK(waiter, mos_flags_wait, made, MOS_FLAGS_MASK, MOS_FLAGS_ANY, 100), PENDING);
	CHECK_EQ(mos_flags_delete(made), -EBUSY);
	CHECK_OK(mos_flags_set(made, 0x20));
	CHECK_OK(mos_flags_delete(made));
	CHECK_EQ(answer(waiter), 0x20);
	CHECK_EQ(mos_flags_delete(&flags), -EINVAL);
}
#endif
#endif
