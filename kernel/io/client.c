/* The loops around the calls that try once. They run in the caller, so they mask nothing. */
#include <mos/io.h>
#include <mos/private/calls.h>
#include <mos/time.h>

/* One timeout, spread over several waits. */
struct patience {
	mos_ticks_t left;
	mos_ticks_t due;
};

static bool is_timed(mos_ticks_t timeout)
{
	return timeout != MOS_NO_WAIT && timeout != MOS_FOREVER;
}

static struct patience patience_for(mos_ticks_t timeout)
{
	return (struct patience){timeout, is_timed(timeout) ? mos_time_ticks() + timeout : 0};
}

/*
 * Return: whether a try that gave @result is to be followed by another. When the time is up there
 * is a last one that does not wait, and so takes input that was still gathering.
 */
static bool try_again(struct patience *patience, int result)
{
	if (result == -ETIMEDOUT && patience->left == MOS_NO_WAIT) /* a MOS process never tried */
		return false;
	if (is_timed(patience->left)) {
		mos_ticks_t now = mos_time_ticks();

		patience->left =
			mos_ticks_before(now, patience->due) ? patience->due - now : MOS_NO_WAIT;
	}
	return result == 0 || result == -ETIMEDOUT;
}

static int outcome(int result, mos_ticks_t timeout)
{
	if (result != -EAGAIN && result != -ETIMEDOUT)
		return result;
	return timeout == MOS_NO_WAIT ? -EAGAIN : -ETIMEDOUT;
}

int mos_io_read(struct mos_io *io, void *buffer, size_t size, mos_ticks_t timeout)
{
	struct patience patience = patience_for(timeout);
	int result;

	do
		result = mos_io_try_read(io, buffer, size, patience.left);
	while (size && try_again(&patience, result));
	return outcome(result, timeout);
}

int mos_io_write(struct mos_io *io, const void *data, size_t size, mos_ticks_t timeout)
{
	struct patience patience = patience_for(timeout);
	size_t done = 0;
	int result;

	do {
		result =
			mos_io_try_write(io, (const char *)data + done, size - done, patience.left);
		if (result > 0) {
			done += (size_t)result;
			result = 0;
		}
	} while (done < size && try_again(&patience, result));
	return done ? (int)done : outcome(result, timeout);
}

int mos_io_flush(struct mos_io *io, mos_ticks_t timeout)
{
	struct patience patience = patience_for(timeout);
	int result;

	do
		result = mos_io_try_flush(io, patience.left);
	while (try_again(&patience, result));
	return result > 0 ? 0 : outcome(result, timeout);
}
