/* The names of the original MOS. */
#include "suite.h"

#if defined(CONFIG_SPAWN) && defined(CONFIG_STREAMS)
#include <mos/classic.h>

static T_Pid child_pid;

static void child(void)
{
	child_pid = TMNG_taskPid();
	CHECK(TMNG_taskPriority() == MID && TMNG_TaskPriority() == MID);
	taskEnd();
	note('x');
}

CASE(classic_programs_and_tasks)
{
	CHECK_EQ(spawn(0), 0);
	CHECK(newProgram(0, child, MID, TASK_BYTES));
	CHECK(!newProgram(0, child, MID, TASK_BYTES) && !newProgram(1, NULL, MID, TASK_BYTES));
	CHECK(!newProgram(1, child, 256, TASK_BYTES) && !newProgram(1, child, MID, 1));
	CHECK(newProgram(2, child, MID, 1 << 28) && spawn(2) == 0);

	T_Pid pid = spawn(0);

	CHECK_OK(mos_task_join((mos_pid_t)pid, MOS_FOREVER));
	CHECK(pid > TMNG_taskPid() && child_pid == pid);
	CHECK_NOTES("");
}

CASE(classic_memory)
{
	void *volatile block = malloc(24);

#ifdef CONFIG_HEAP_NONE
	CHECK(!block);
#else
	CHECK_RANGE(mos_heap_block_size(block), 24, 64);
	free(block);
#endif
}

static int send_three(void *stream)
{
	CHECK_EQ(notify(9, stream), 1);
	CHECK(send(0, stream) == 0 && notify("text", stream) == 0 && sendAck(2, stream) == 0);
	CHECK(send(3, stream) == 0 && receiverDisconnect(stream) == 1);
	return (int)(senderDisconnect(stream) + streamDestroy(stream));
}

CASE(classic_stream_from_request_to_destruction)
{
	mos_pid_t sender = actor(MID);
	struct arenas before = measure_arenas();
	T_Char *message;

	CHECK(!receiverConnect() && !senderConnect(0) && !senderConnect(5000));

	void *stream = (void *)ASK(sender, senderConnect, TMNG_taskPid());

	CHECK(TMNG_initStreams() == 0 && TMNG_InitStreams() == 0);
	CHECK(streamState(stream) == STREAM_REQUESTED && senderPid(stream) == (T_Pid)sender);
	CHECK_EQ(ASK(sender, send_three, stream), PENDING);
	CHECK(receiverConnect() == stream && streamState(stream) == STREAM_OPEN);
	CHECK(receive(&message, stream) == 0 && !message);
	CHECK(receive(&message, stream) == 0 && message[3] == 't');
	CHECK_EQ(answer(sender), PENDING);
	CHECK(read(&message, stream) == 0 && message == (T_Char *)2);
	CHECK(answer(sender) == 0 && streamState(stream) == STREAM_CLOSED);
	CHECK(senderDisconnect(stream) == 1 && receiverDisconnect(stream) == 1);
	CHECK(read(&message, stream) == 0 && read(&message, stream) == 1);
	CHECK(receive(&message, stream) == 1 && receiverDisconnect(stream) == 0);
	CHECK(streamDestroy(stream) == 0 && senderPid(stream) == 0 && streamDestroy(NULL) == 1);
	CHECK_ARENAS(before);
}

static int pop_and_receive(void)
{
	T_Long message;

	CHECK_OK(receive(&message, TMNG_popStream()));
	return (int)message;
}

CASE(classic_request_is_pushed_and_popped)
{
	mos_pid_t first = actor(LOW), second = actor(LOW);
	T_IPCHandle stream = senderConnect((T_Pid)first);

	CHECK(TMNG_pushStream((T_Pid)first, stream) == 0 && TMNG_pushStream(5000, stream) == 1);
	CHECK_OK(TMNG_pushStream((T_Pid)second, stream));
	CHECK(!ASK(first, TMNG_popStream));
	CHECK_EQ(ASK(second, pop_and_receive), PENDING);
	CHECK(sendAck(42, stream) == 0 && answer(second) == 42);
}

CASE(classic_locks_and_slots)
{
	static T_UInt lock = 7;
	static void *slot;
	mos_pid_t sleeper = actor(MID);

	CHECK(beginCritical(&lock) == 0 && beginCritical(&lock) == 1);
	CHECK(endCritical(&lock) == 0 && lock && beginCritical(&lock) == 0);
	CHECK_EQ(unSuspendItem(&slot), 1);
	CHECK_EQ(ASK(sleeper, suspendItem, &slot), PENDING);
	CHECK_EQ(suspendItem(&slot), 1);
	CHECK(unSuspendItem(&slot) == 0 && answer(sleeper) == 0);
}
#endif
