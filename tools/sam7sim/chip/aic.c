#include "chip/aic.h"

#include "chip/pmc.h"
#include "core/cpu.h"

enum {
	SMR = 0x000,
	SVR = 0x080,
	IVR = 0x100,
	FVR = 0x104,
	ISR = 0x108,
	IPR = 0x10c,
	IMR = 0x110,
	CISR = 0x114,
	IECR = 0x120,
	IDCR = 0x124,
	ICCR = 0x128,
	ISCR = 0x12c,
	EOICR = 0x130,
	SPU = 0x134,
	DCR = 0x138,
	FFER = 0x140,
	FFDR = 0x144,
	FFSR = 0x148,
};

#define SMR_PRIORITY 0x07u
#define SMR_EDGE BIT(5)
#define SMR_HIGH BIT(6)
#define DCR_PROTECT BIT(0)
#define DCR_GENERAL_MASK BIT(1)
#define PIN_SOURCES (BIT(ID_FIQ) | BIT(ID_IRQ0) | BIT(ID_IRQ1))
#define SOURCES 32
#define LEVELS 8
#define SPURIOUS 0 /* source 0 is never an IRQ */

static uint32_t inputs = PIN_SOURCES, system_requests;

static struct aic {
	uint32_t smr[SOURCES], svr[SOURCES], spu, dcr;
	uint32_t edge_triggered, active_low;
	uint32_t enabled, latched, forced;
	struct {
		unsigned source;
		int priority;
	} serving[LEVELS];
	unsigned depth;
	unsigned offered; /* by the last read of IVR */
	bool irq, fiq;
} aic;

static uint32_t pending(void)
{
	return (aic.latched & aic.edge_triggered) |
	       ((inputs ^ aic.active_low) & ~aic.edge_triggered);
}

static int current_priority(void)
{
	return aic.depth ? aic.serving[aic.depth - 1].priority : -1;
}

static unsigned most_urgent(void)
{
	int best_priority = current_priority();
	unsigned best = SPURIOUS;

	for (uint32_t rest = pending() & aic.enabled & ~aic.forced & ~BIT(ID_FIQ); rest;
	     rest &= rest - 1) {
		unsigned source = __builtin_ctz(rest);
		int priority = aic.smr[source] & SMR_PRIORITY;

		if (priority > best_priority) {
			best = source;
			best_priority = priority;
		}
	}
	return best;
}

bool aic_wakes_core(void)
{
	return aic.irq || aic.fiq;
}

static void update(void)
{
	bool open = !(aic.dcr & DCR_GENERAL_MASK);

	aic.irq = most_urgent() != SPURIOUS;
	aic.fiq = pending() & aic.enabled & (aic.forced | BIT(ID_FIQ));
	cpu_set_requests(aic.irq && open, aic.fiq && open);
	if (cpu.asleep && aic_wakes_core())
		pmc_wake_core();
}

void aic_set_input(unsigned id, bool high)
{
	if (!!(inputs & BIT(id)) == high)
		return;
	inputs ^= BIT(id);
	aic.latched |= (inputs ^ aic.active_low) & aic.edge_triggered & BIT(id);
	update();
}

void aic_set_system(enum system_source source, bool requesting)
{
	system_requests = with_bits(system_requests, BIT(source), requesting);
	aic_set_input(ID_SYS, system_requests);
}

/* A spurious interrupt takes a place too, which is why its handler must write EOICR. */
static void acknowledge(void)
{
	unsigned source = aic.offered;
	int priority =
		source == SPURIOUS ? current_priority() : (int)(aic.smr[source] & SMR_PRIORITY);

	if (aic.depth < LEVELS) {
		aic.serving[aic.depth].source = source;
		aic.serving[aic.depth++].priority = priority;
	}
	if (source != SPURIOUS)
		aic.latched &= ~BIT(source);
	update();
}

static uint32_t read_vector(void)
{
	aic.offered = most_urgent();
	if (!(aic.dcr & DCR_PROTECT))
		acknowledge();
	return aic.offered == SPURIOUS ? aic.spu : aic.svr[aic.offered];
}

static uint32_t read_fast_vector(void)
{
	uint32_t vector = aic.fiq ? aic.svr[ID_FIQ] : aic.spu;

	aic.latched &= ~BIT(ID_FIQ);
	update();
	return vector;
}

static bool aic_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	bool open = !(aic.dcr & DCR_GENERAL_MASK);

	switch (offset) {
	case SMR ... SVR - 4:
		return answer(value, aic.smr[offset / 4]);
	case SVR ... IVR - 4:
		return answer(value, aic.svr[(offset - SVR) / 4]);
	case IVR:
		return answer(value, read_vector());
	case FVR:
		return answer(value, read_fast_vector());
	case ISR:
		return answer(value, aic.depth ? aic.serving[aic.depth - 1].source : 0);
	case IPR:
		return answer(value, pending());
	case IMR:
		return answer(value, aic.enabled);
	case CISR:
		return answer(value, open ? aic.irq << 1 | aic.fiq : 0);
	case SPU:
		return answer(value, aic.spu);
	case DCR:
		return answer(value, aic.dcr);
	case FFSR:
		return answer(value, aic.forced);
	default:
		return false;
	}
}

static void set_mode(unsigned source, uint32_t mode)
{
	aic.smr[source] = mode & (SMR_PRIORITY | SMR_EDGE | SMR_HIGH);
	aic.edge_triggered = with_bits(aic.edge_triggered, BIT(source), mode & SMR_EDGE);
	aic.active_low = with_bits(aic.active_low, BIT(source) & PIN_SOURCES, !(mode & SMR_HIGH));
}

static bool aic_write(unsigned unit, uint32_t offset, uint32_t value)
{
	switch (offset) {
	case SMR ... SVR - 4:
		set_mode(offset / 4, value);
		break;
	case SVR ... IVR - 4:
		aic.svr[(offset - SVR) / 4] = value;
		break;
	case IVR:
		if (aic.dcr & DCR_PROTECT)
			acknowledge();
		break;
	case IECR:
	case IDCR:
		aic.enabled = with_bits(aic.enabled, value, offset == IECR);
		break;
	case ISCR:
	case ICCR:
		aic.latched = with_bits(aic.latched, value & aic.edge_triggered, offset == ISCR);
		break;
	case EOICR:
		aic.depth -= aic.depth > 0;
		break;
	case SPU:
		aic.spu = value;
		break;
	case DCR:
		aic.dcr = value & (DCR_PROTECT | DCR_GENERAL_MASK);
		break;
	case FFER:
	case FFDR:
		aic.forced = with_bits(aic.forced, value & ~BIT(ID_FIQ), offset == FFER);
		break;
	default:
		return false;
	}
	update();
	return true;
}

static void aic_reset(unsigned unit)
{
	aic = (struct aic){.active_low = PIN_SOURCES};
	update();
}

const struct block aic_block = {"AIC", 0xfffff000, 0x200, 0, 0, aic_read, aic_write, aic_reset};
