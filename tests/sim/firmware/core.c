/* Exceptions, the memory map and translated code. */
#include "board.h"

#define MODE(psr) ((psr)&0xff)
#define THUMB BIT(5)
#define ARM_RETURN 0xe12fff1e
#define THUMB_RETURN 0x4770
#define MOV_R0 0xe3a00000

typedef uint32_t routine(uint32_t);

static volatile uint32_t scratch[4];

static uint32_t call(uint32_t address, uint32_t argument)
{
	return ((routine *)address)(argument);
}

static void run_arm(uint32_t opcode, uint32_t r0)
{
	scratch[0] = opcode;
	scratch[1] = ARM_RETURN;
	call((uint32_t)scratch, r0);
}

static void run_thumb(uint16_t opcode, uint32_t r0)
{
	scratch[0] = THUMB_RETURN << 16 | opcode;
	call((uint32_t)scratch + 1, r0);
}

static void check_trap(uint32_t count, uint32_t link_offset, uint32_t spsr, uint32_t cpsr)
{
	CHECK_EQUAL(last_trap.count, count);
	CHECK_EQUAL(last_trap.lr, (uint32_t)scratch + link_offset);
	CHECK_EQUAL(MODE(last_trap.spsr), spsr);
	CHECK_EQUAL(MODE(last_trap.cpsr), cpsr);
}

CASE(swi_from_system_and_user_mode)
{
	set_control(ALL_OPEN);
	run_arm(0xef000007, 0);
	check_trap(1, 4, 0x1f, 0x93);
	set_control(USER_MODE);
	run_thumb(0xdf07, 0);
	check_trap(2, 2, USER_MODE | THUMB, 0x93);
	set_control(ALL_MASKED); /* which User mode cannot do */
	run_arm(0xef000007, 0);
	check_trap(3, 4, USER_MODE, 0x93);
}

CASE(later_arm_instructions_are_undefined)
{
	/* BLX twice, CLZ, BKPT, LDRD, STRD, QADD, SMULBB, PLD, LDREX, REV, UMAAL, CPSID, NOP, MOVW,
	 * MRC of coprocessor 15, LDC, and the instruction that is undefined for good. */
	static const uint32_t opcodes[] = {
		0xe12fff30, 0xfa000000, 0xe16f0f10, 0xe1200070, 0xe1c020d0, 0xe1c020f0,
		0xe1000050, 0xe1600080, 0xf5d0f000, 0xe1901f9f, 0xe6bf0f30, 0xe0410392,
		0xf10c0080, 0xe320f000, 0xe3000000, 0xee100f10, 0xed900100, 0xe7f000f0,
	};

	for (unsigned i = 0; i < sizeof(opcodes) / sizeof(*opcodes); i++) {
		run_arm(opcodes[i], SRAM);
		check_trap(i + 1, 4, ALL_MASKED, 0xdb);
	}
}

CASE(later_thumb_instructions_are_undefined)
{
	/* BLX twice, BKPT, SXTH, REV, CPSID, CBZ, IT, NOP, UDF */
	static const uint16_t opcodes[] = {0x4780, 0xe800, 0xbe00, 0xb200, 0xba00,
					   0xb672, 0xb100, 0xbf08, 0xbf00, 0xde00};

	for (unsigned i = 0; i < sizeof(opcodes) / sizeof(*opcodes); i++) {
		run_thumb(opcodes[i], SRAM);
		check_trap(i + 1, 2, ALL_MASKED | THUMB, 0xdb);
	}
}

static void check_abort(uint32_t status, uint32_t address)
{
	CHECK_EQUAL(MC(MC_ASR) & 0xffff, status);
	CHECK_EQUAL(MC(MC_AASR), address);
}

CASE(bad_data_accesses_abort)
{
	REG(SRAM) = 0x11223344;
	run_arm(0xe5901000, SRAM + 2); /* LDR */
	check_trap(1, 8, ALL_MASKED, 0xd7);
	check_abort(0x202, SRAM + 2);
	run_thumb(0x8000, SRAM + 1); /* STRH */
	check_trap(2, 8, ALL_MASKED | THUMB, 0xd7);
	check_abort(0x502, SRAM + 1);
	CHECK_EQUAL(REG(SRAM), 0x11223344);
	run_arm(0xe5d01004, 0x2ffffc); /* LDRB */
	check_abort(0x001, 0x300000);
	run_arm(0xe7801100, 0x10000000); /* STR r1, [r0, r0, LSL #2] */
	check_abort(0x601, 0x50000000);
	run_arm(0xe8900006, 0x2ffffc); /* LDM */
	check_abort(0x201, 0x300000);
	run_arm(0xe5801000, 0xfffff002); /* STR */
	check_abort(0x602, 0xfffff002);
	CHECK_EQUAL(last_trap.count, 6);
}

CASE(aborted_load_writes_its_base_back_and_no_more)
{
	uint32_t base = SRAM + 1, target = 77;

	__asm__ volatile("ldr %1, [%0], #8" : "+r"(base), "+r"(target));
	CHECK_EQUAL(base, SRAM + 9);
	CHECK_EQUAL(target, 77);
}

CASE(bad_fetches_abort)
{
	static const uint32_t targets[] = {0x300000, 0x80000000, 0xfffff000};

	for (unsigned i = 0; i < 3; i++) {
		__asm__ volatile("adr r0, 1f\n str r0, [%0]\n bx %1\n 1:"
				 :
				 : "r"(&resume_after_bad_fetch), "r"(targets[i])
				 : "r0", "memory");
		CHECK_EQUAL(last_trap.lr, targets[i] + 4);
		CHECK_EQUAL(MODE(last_trap.cpsr), 0xd7);
		check_abort(0xa01, targets[i]);
	}
}

CASE(stored_pc_is_twelve_ahead)
{
	uint32_t here;

	__asm__ volatile("1: str pc, [%1]\n stmib %1, {r0, pc}\n adr %0, 1b"
			 : "=r"(here)
			 : "r"(scratch)
			 : "memory");
	CHECK_EQUAL(scratch[0], here + 12);
	CHECK_EQUAL(scratch[2], here + 16);
}

CASE(load_to_pc_does_not_change_state)
{
	scratch[0] = 0xbd00b401;                  /* PUSH {r0}; POP {pc} */
	scratch[1] = THUMB_RETURN << 16 | 0x202a; /* MOVS r0, #42 */
	CHECK_EQUAL(call((uint32_t)scratch + 1, (uint32_t)&scratch[1]), 42);
}

CASE(swap_and_user_bank_transfers)
{
	uint32_t old, sp;

	scratch[0] = 5;
	__asm__ volatile("swp %0, %1, [%2]" : "=&r"(old) : "r"(6), "r"(scratch) : "memory");
	CHECK_EQUAL(old, 5);
	CHECK_EQUAL(scratch[0], 6);
	__asm__ volatile("mov r0, %1\n msr cpsr_c, #0xd3\n stm r0, {sp}^\n nop\n ldm r0, {lr}^\n"
			 "nop\n msr cpsr_c, #0xdf\n sub %0, sp, lr"
			 : "=r"(sp)
			 : "r"(scratch)
			 : "r0", "lr", "memory");
	CHECK_EQUAL(sp, 0);
}

CASE(memories_repeat_and_remap_toggles)
{
	uint32_t first_vector = REG(FLASH);

	REG(SRAM + 0x10000) = 0xabcd;
	CHECK_EQUAL(REG(SRAM), 0xabcd);
	CHECK_EQUAL(REG(FLASH + 0xc0000), first_vector);
	CHECK_EQUAL(REG(boot_window), first_vector);
	MC(MC_RCR) = 1;
	CHECK_EQUAL(REG(boot_window), 0xabcd);
	MC(MC_RCR) = 1;
	CHECK_EQUAL(REG(boot_window), first_vector);
	REG(boot_window) = 1;
	CHECK_EQUAL(REG(boot_window), first_vector);
}

CASE(remap_changes_the_vectors)
{
	run_arm(0xef000000, 0);
	REG(SRAM + 8) = 0xe1b0f00e; /* MOVS pc, lr */
	MC(MC_RCR) = 1;
	run_arm(0xef000000, 0);
	CHECK_EQUAL(last_trap.count, 1);
	MC(MC_RCR) = 1;
	run_arm(0xef000000, 0);
	CHECK_EQUAL(last_trap.count, 2);
}

CASE(rewritten_code_runs_anew_in_every_mirror)
{
	scratch[1] = ARM_RETURN;
	for (uint32_t i = 0; i < 4; i++) {
		REG((uint32_t)scratch + 0x20000 * (i % 2)) = MOV_R0 | i;
		CHECK_EQUAL(call((uint32_t)scratch, 9), i);
		CHECK_EQUAL(call((uint32_t)scratch + 0x30000, 9), i);
	}
}

CASE(one_place_runs_as_arm_and_as_thumb)
{
	scratch[0] = 0xe1804770; /* ORR r4, r0, r0, ROR r7; as Thumb, BX lr */
	scratch[1] = 0xef000000;
	scratch[2] = ARM_RETURN;
	for (uint32_t i = 1; i < 4; i++) {
		__asm__ volatile("mov lr, pc\n bx %0\n add r0, %0, #1\n mov lr, pc\n bx r0"
				 :
				 : "r"(scratch)
				 : "r0", "r4", "lr", "memory");
		CHECK_EQUAL(last_trap.count, i);
		CHECK_EQUAL(last_trap.lr, (uint32_t)&scratch[2]);
	}
}
