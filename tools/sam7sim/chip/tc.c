/* A channel is brought up to date when it is accessed and at its next compare or turn. */
#include "chip/tc.h"

#include "chip/aic.h"
#include "chip/pmc.h"
#include "core/stop.h"
#include "core/timeline.h"

enum {
	CCR = 0x00,
	CMR = 0x04,
	CV = 0x10,
	RA = 0x14,
	RB = 0x18,
	RC = 0x1c,
	SR = 0x20,
	IER = 0x24,
	IDR = 0x28,
	IMR = 0x2c,
};

enum {
	BCR = 0x0,
	BMR = 0x4
};
enum {
	A,
	B,
	C
};
enum pin_action {
	PIN_KEEP,
	PIN_SET,
	PIN_CLEAR,
	PIN_TOGGLE
};

#define CCR_ENABLE BIT(0)
#define CCR_DISABLE BIT(1)
#define CCR_TRIGGER BIT(2)
#define CMR_INVERT BIT(3)
#define CMR_STOP_AT_C BIT(6)
#define CMR_DISABLE_AT_C BIT(7)
#define CMR_UP_DOWN BIT(13)
#define CMR_RESTART_AT_C BIT(14)
#define CMR_WAVE BIT(15)
#define CMR_BURST_OR_EDGE 0x00000330u
#define CMR_CAPTURES 0x000f0000u
#define SR_OVERFLOW BIT(0)
#define SR_COMPARE(n) BIT(2 + (n))
#define FIRST_EXTERNAL_CLOCK 5
#define TOP 0xffffu

static struct channel {
	uint32_t mode, count, compare[3], status, interrupts;
	bool enabled, started, clocked, triggered, falling;
	bool output[2];
	uint64_t synced; /* the cycle up to which it has counted */
	struct timer next_event;
} channels[TC_CHANNELS];

static uint32_t block_mode;

static void advance(struct channel *channel, uint64_t ticks);

static unsigned number_of(const struct channel *channel)
{
	return channel - channels;
}

static bool waves_with(const struct channel *channel, uint32_t bits)
{
	return (channel->mode & CMR_WAVE) && (channel->mode & bits);
}

static bool counting(const struct channel *channel)
{
	return channel->enabled && channel->started && channel->clocked;
}

/* 0 for an external clock. */
static unsigned divider(const struct channel *channel)
{
	static const unsigned dividers[8] = {2, 8, 32, 128, 1024};

	return dividers[field(channel->mode, 0, 2)];
}

/* The channel whose output A clocks this one, or NULL. */
static const struct channel *clocked_by(const struct channel *channel)
{
	unsigned input = field(channel->mode, 0, 2) - FIRST_EXTERNAL_CLOCK;
	unsigned choice = divider(channel) ? 0 : field(block_mode, 2 * input, 2 * input + 1);

	if (choice < 2)
		return NULL;
	return &channels[choice - 2 + (choice - 2 >= input)];
}

static void update_interrupt(const struct channel *channel)
{
	aic_set_input(ID_TC0 + number_of(channel), channel->status & channel->interrupts);
}

static void drive(struct channel *channel, unsigned pin, unsigned action_at_bit)
{
	enum pin_action action = field(channel->mode, action_at_bit, action_at_bit + 1);
	bool level = action == PIN_TOGGLE ? !channel->output[pin] : action == PIN_SET;
	static unsigned depth; /* channels may be wired in a ring */

	if (!(channel->mode & CMR_WAVE) || action == PIN_KEEP || level == channel->output[pin])
		return;
	channel->output[pin] = level;
	if (pin != A || depth == TC_CHANNELS)
		return;
	depth++;
	for (struct channel *other = channels; other < channels + TC_CHANNELS; other++)
		if (clocked_by(other) == channel && level == !(other->mode & CMR_INVERT))
			advance(other, 1);
	depth--;
}

static void compare(struct channel *channel)
{
	bool wave = channel->mode & CMR_WAVE;

	if (wave && channel->count == channel->compare[A]) {
		channel->status |= SR_COMPARE(A);
		drive(channel, A, 16);
	}
	if (wave && field(channel->mode, 10, 11) && channel->count == channel->compare[B]) {
		channel->status |= SR_COMPARE(B);
		drive(channel, B, 24);
	}
	if (channel->count != channel->compare[C])
		return;
	channel->status |= SR_COMPARE(C);
	drive(channel, A, 18);
	drive(channel, B, 26);
	channel->triggered = channel->mode & CMR_RESTART_AT_C;
	channel->started &= !waves_with(channel, CMR_STOP_AT_C);
	channel->enabled &= !waves_with(channel, CMR_DISABLE_AT_C);
}

static void tick(struct channel *channel)
{
	bool up_down = waves_with(channel, CMR_UP_DOWN);

	if (channel->count == TOP && !channel->triggered)
		channel->status |= SR_OVERFLOW;
	channel->falling = up_down && channel->count &&
			   (channel->falling || channel->triggered || channel->count == TOP);
	if (channel->falling)
		channel->count--;
	else
		channel->count = channel->triggered ? 0 : (channel->count + 1) & TOP;
	channel->triggered = false;
	compare(channel);
}

/* Ticks up to and including the next one at which anything can happen. */
static uint32_t ticks_to_event(const struct channel *channel)
{
	uint32_t ticks = (channel->falling ? channel->count : TOP - channel->count) + 1;

	if (channel->triggered)
		return 1;
	for (unsigned i = A; i <= C; i++) {
		uint32_t ahead = channel->compare[i] - channel->count;
		uint32_t distance = channel->falling ? -ahead : ahead;

		if (distance)
			ticks = MIN(ticks, distance);
	}
	return ticks;
}

static void advance(struct channel *channel, uint64_t ticks)
{
	while (ticks && counting(channel)) {
		uint32_t quiet = MIN(ticks, ticks_to_event(channel)) - 1;

		channel->count += channel->falling ? -quiet : quiet;
		tick(channel);
		ticks -= quiet + 1;
	}
	update_interrupt(channel);
}

static void catch_up(struct channel *channel)
{
	unsigned cycles = divider(channel);

	if (cycles)
		advance(channel, timeline.cycles / cycles - channel->synced / cycles);
	channel->synced = timeline.cycles;
}

static void schedule(struct channel *channel)
{
	unsigned cycles = divider(channel);

	if (cycles && counting(channel))
		timer_at_cycle(&channel->next_event,
			       (timeline.cycles / cycles + ticks_to_event(channel)) * cycles);
	else
		timer_cancel(&channel->next_event);
	update_interrupt(channel);
}

static void on_event(void *channel)
{
	catch_up(channel);
	schedule(channel);
}

void tc_clock_changed(void)
{
	for (struct channel *channel = channels; channel < channels + TC_CHANNELS; channel++) {
		catch_up(channel);
		channel->clocked = pmc_clock_is_on(ID_TC0 + number_of(channel));
		schedule(channel);
	}
}

static void control(struct channel *channel, uint32_t command)
{
	if (command & (CCR_ENABLE | CCR_DISABLE))
		channel->enabled = !(command & CCR_DISABLE);
	if (!(command & CCR_TRIGGER) || !channel->enabled)
		return;
	if (!divider(channel) && !clocked_by(channel))
		violation("TC%u is clocked from a pin, which is not modelled", number_of(channel));
	channel->started = channel->triggered = true;
	if (waves_with(channel, CMR_UP_DOWN))
		channel->count = 0;
	drive(channel, A, 22);
	drive(channel, B, 30);
}

static bool channel_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	struct channel *channel = &channels[unit];

	catch_up(channel);
	switch (offset) {
	case CMR:
		return answer(value, channel->mode);
	case CV:
		return answer(value, channel->count);
	case RA ... RC:
		return answer(value, channel->compare[(offset - RA) / 4]);
	case SR:
		*value = channel->status | channel->enabled << 16 | channel->output[A] << 17 |
			 channel->output[B] << 18;
		channel->status = 0;
		update_interrupt(channel);
		return true;
	case IMR:
		return answer(value, channel->interrupts);
	default:
		return false;
	}
}

static bool channel_write(unsigned unit, uint32_t offset, uint32_t value)
{
	struct channel *channel = &channels[unit];

	catch_up(channel);
	switch (offset) {
	case CCR:
		control(channel, value);
		break;
	case CMR:
		if (value & (CMR_BURST_OR_EDGE | (value & CMR_WAVE ? 0 : CMR_CAPTURES)))
			violation("TC%u: bursts, captures and external triggers are not modelled",
				  unit);
		channel->mode = value;
		channel->falling &= waves_with(channel, CMR_UP_DOWN);
		break;
	case RA ... RC:
		if (offset != RC && !(channel->mode & CMR_WAVE))
			return false;
		channel->compare[(offset - RA) / 4] = value & TOP;
		break;
	case IER:
	case IDR:
		channel->interrupts = with_bits(channel->interrupts, value & 0xff, offset == IER);
		break;
	default:
		return false;
	}
	schedule(channel);
	return true;
}

static void channel_reset(unsigned unit)
{
	struct channel *channel = &channels[unit];

	timer_cancel(&channel->next_event);
	*channel = (struct channel){.next_event = {.fire = on_event, .context = channel}};
	update_interrupt(channel);
}

static bool common_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	return offset == BMR && answer(value, block_mode);
}

static bool common_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == BMR)
		block_mode = field(value, 0, 5);
	else if (value & BIT(0))
		for (unsigned i = 0; i < TC_CHANNELS; i++)
			channel_write(i, CCR, CCR_TRIGGER);
	return true;
}

static void common_reset(unsigned unit)
{
	block_mode = 0;
}

const struct block tc_blocks[TC_CHANNELS] = {
	{"TC0", 0xfffa0000, 0x40, ID_TC0, 0, channel_read, channel_write, channel_reset},
	{"TC1", 0xfffa0040, 0x40, ID_TC0 + 1, 1, channel_read, channel_write, channel_reset},
	{"TC2", 0xfffa0080, 0x40, ID_TC0 + 2, 2, channel_read, channel_write, channel_reset},
};

const struct block tc_common_block = {"TC", 0xfffa00c0,  0x8,          0,
				      0,    common_read, common_write, common_reset};
