/*
 * Flash and SRAM are mapped for reading alone, and the hooks for forbidden accesses do the rest.
 * That tells us of each translation, and takes a fraction of the time of Unicorn's own stores.
 */
#include "core/engine.h"

#include "chip/bus.h"
#include "core/code.h"
#include "core/stop.h"

uc_engine *engine;

const int engine_register_ids[REG_COUNT] = {
	UC_ARM_REG_R0,  UC_ARM_REG_R1,      UC_ARM_REG_R2,   UC_ARM_REG_R3,   UC_ARM_REG_R4,
	UC_ARM_REG_R5,  UC_ARM_REG_R6,      UC_ARM_REG_R7,   UC_ARM_REG_R8,   UC_ARM_REG_R9,
	UC_ARM_REG_R10, UC_ARM_REG_R11,     UC_ARM_REG_R12,  UC_ARM_REG_SP,   UC_ARM_REG_LR,
	UC_ARM_REG_PC,  UC_ARM_REG_INVALID, UC_ARM_REG_CPSR, UC_ARM_REG_SPSR,
};

static bool on_store(uc_engine *uc, uc_mem_type type, uint64_t address, int size, int64_t value,
		     void *context)
{
	memory_store(address, size, value);
	return true;
}

static bool on_translation(uc_engine *uc, uc_mem_type type, uint64_t address, int size,
			   int64_t value, void *context)
{
	if (address >= MEMORY_END)
		return false;
	code_translated(address, size);
	return true;
}

static uint64_t on_peripheral_read(uc_engine *uc, uint64_t offset, unsigned size, void *context)
{
	return bus_read(PERIPHERAL_BASE + offset, size);
}

static void on_peripheral_write(uc_engine *uc, uint64_t offset, unsigned size, uint64_t value,
				void *context)
{
	bus_write(PERIPHERAL_BASE + offset, size, value);
}

static void check(uc_err error)
{
	if (error)
		fatal("Unicorn failed: %s", uc_strerror(error));
}

static void add_hook(int type, void *callback)
{
	uc_hook hook;

	check(uc_hook_add(engine, &hook, type, callback, NULL, (uint64_t)1, (uint64_t)0));
}

void engine_init(uc_cb_hookcode_t before_instruction)
{
	check(uc_open(UC_ARCH_ARM, UC_MODE_ARM, &engine));
	check(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_TI925T));
	check(uc_mem_map_ptr(engine, 0, MEMORY_END, UC_PROT_ALL, memory.view));
	check(uc_mem_protect(engine, 0, MEMORY_END, UC_PROT_READ));
	check(uc_mmio_map(engine, PERIPHERAL_BASE, -PERIPHERAL_BASE, on_peripheral_read, NULL,
			  on_peripheral_write, NULL));
	/* With an empty list of exits, no address ends a run. */
	check(uc_ctl(engine, UC_CTL_WRITE(UC_CTL_UC_USE_EXITS, 1), 1));
	add_hook(UC_HOOK_CODE, before_instruction);
	add_hook(UC_HOOK_MEM_WRITE_PROT, on_store);
	add_hook(UC_HOOK_MEM_FETCH_PROT, on_translation);
}

enum engine_exit engine_run(void)
{
	bool thumb = engine_get(REG_CPSR) & PSR_THUMB;
	uc_err error;

	if (code_is_stale)
		code_drop_stale(engine);
	error = uc_emu_start(engine, engine_get(REG_PC) | thumb, 0, 0, 0);
	if (error == UC_ERR_FETCH_UNMAPPED || error == UC_ERR_FETCH_PROT)
		return ENGINE_BAD_FETCH;
	if (error == UC_ERR_INSN_INVALID || error == UC_ERR_EXCEPTION)
		return ENGINE_BAD_INSTRUCTION;
	check(error);
	return ENGINE_PAUSED;
}

void engine_pause(void)
{
	uc_emu_stop(engine);
}
