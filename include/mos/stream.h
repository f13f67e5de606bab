/*
 * Streams (CONFIG_STREAMS): a bounded queue of words from one task to another.
 *
 * One end asks for the stream and the other accepts or rejects the request. Each end then calls
 * mos_stream_disconnect(), or ends; that gives up its handle. The kernel never looks into a
 * message, but it keeps an ended sender's memory until the receiver has disconnected. Under
 * an MPU the receiver may read that memory for just as long: see <mos/grant.h>.
 *
 * Context: all of these are for tasks. A call from the wrong end, or from neither, gives -EPERM.
 */
#ifndef MOS_STREAM_H
#define MOS_STREAM_H

#include <mos/types.h>

struct mos_stream;

#define MOS_STREAM_DEFAULT_DEPTH 0 /* as a depth: CONFIG_STREAM_DEPTH */
#define MOS_STREAM_MAX_DEPTH 65535

enum mos_stream_state {
	MOS_STREAM_REQUESTED, /* not yet accepted */
	MOS_STREAM_OPEN,
	MOS_STREAM_REJECTED, /* refused, or the task that was asked has ended */
	MOS_STREAM_CLOSED,   /* one end has gone; what is queued can still be received */
};

struct mos_stream_info {
	mos_pid_t sender;
	mos_pid_t receiver;
	uint32_t state; /* an enum mos_stream_state */
	uint32_t queued;
	uint32_t depth;
};

/**
 * mos_stream_connect() - file a request to send to @receiver
 *
 * This does not wait for the answer; a send does.
 *
 * Return: 0 with the handle in @stream, or
 *   -ESRCH   there is no such task or job
 *   -ENOSPC  it has CONFIG_STREAM_REQUESTS requests waiting
 *   -ENOMEM  the kernel heap is full
 */
int mos_stream_connect(struct mos_stream **stream, mos_pid_t receiver, unsigned int depth);

/* Files a request to receive from @sender. Return: as mos_stream_connect(). */
int mos_stream_invite(struct mos_stream **stream, mos_pid_t sender, unsigned int depth);

/* Takes the next request filed with the caller, to be accepted, rejected or forwarded. */
int mos_stream_listen(struct mos_stream **stream, mos_ticks_t timeout);

/**
 * mos_stream_accept() - open a stream that mos_stream_listen() gave
 *
 * Return: 0, or
 *   -EALREADY  it has been accepted before
 *   -EPIPE     the task that asked has gone; the handle must still be disconnected
 */
int mos_stream_accept(struct mos_stream *stream);

/* Refuses a request and gives up the handle. Return: 0, or -EALREADY if it was accepted. */
int mos_stream_reject(struct mos_stream *stream);

/**
 * mos_stream_forward() - file an unanswered request with task @pid instead
 *
 * Either end may call this. If the request is waiting there already, it keeps its place.
 *
 * Return: 0, -EALREADY, -EPIPE, -ESRCH or -ENOSPC, each as above.
 */
int mos_stream_forward(struct mos_stream *stream, mos_pid_t pid);

/**
 * mos_stream_send() - queue @message, waiting for the stream to be accepted and to have room
 *
 * Return: 0. Otherwise the message was not sent:
 *   -ECONNREFUSED  the request was rejected
 *   -EPIPE         the receiver has gone
 */
int mos_stream_send(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout);

/* As mos_stream_send(), but waits until the receiver has the message. A timeout takes it back. */
int mos_stream_send_acked(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout);

/**
 * mos_stream_receive() - take the oldest message
 *
 * Return: 0, or
 *   -ECONNREFUSED  the request was rejected
 *   -EPIPE         the sender has gone and nothing is left
 */
int mos_stream_receive(struct mos_stream *stream, uintptr_t *message, mos_ticks_t timeout);

/**
 * mos_stream_disconnect() - give up the caller's end, and tell the other
 *
 * A receiver drops what is still queued. A task that is both ends gives up sending first.
 */
int mos_stream_disconnect(struct mos_stream *stream);

/* Describes a stream to any task. The pids stay valid after an end has gone. */
int mos_stream_inspect(const struct mos_stream *stream, struct mos_stream_info *info);

#endif
