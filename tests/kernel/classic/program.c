/* A program as it was written for the original MOS: it knows only the classic names. */
#include <mos/classic.h>
#include <stdio.h>

#define PRODUCER 1
#define CONSUMER 2

static void consumer(void)
{
	T_IPCHandle stream;
	T_Long *number, sum = 0;

	TMNG_initStreams();
	while (!(stream = receiverConnect()))
		continue;
	while (receive(&number, stream) == 0)
		sum += *number;
	receiverDisconnect(stream);
	printf("task %u: the sum is %ld\n", TMNG_taskPid(), sum);
	TMNG_statistics_PCBT();
	TMNG_statistics_TCBT();
	MMNG_statistics_kernelHeap(KERNEL_HEAP);
	MMNG_statistics_kernelStack();
	MMNG_statistics_taskHeap(TMNG_taskHeap());
	printf("finished\n");
}

static void producer(void)
{
	T_IPCHandle stream = senderConnect(spawn(CONSUMER));

	for (T_Long i = 1; i <= 10; i++) {
		T_Long *number = malloc(sizeof(*number));

		*number = i;
		send(number, stream);
	}
	senderDisconnect(stream);
	streamDestroy(stream);
	taskEnd();
}

void MOS_ROOT(void)
{
	DBGU_init();
	newProgram(PRODUCER, producer, 5, 1024);
	newProgram(CONSUMER, consumer, 5, 2048);
	spawn(PRODUCER);
}
