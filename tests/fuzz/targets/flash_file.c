/*
 * The simulator's flash files. A case is how much shorter or longer than the flash the file is, and
 * its last bytes. Only a file of version 1 is taken, and opening one changes nothing in it.
 */
#include "simulator.h"

#include "core/memory.c"

#define TAIL_BYTES 32

bool code_in_sram[SRAM_SIZE / 4];

void code_changed(uint32_t address, uint32_t size)
{
}

void code_boot_window_changed(void)
{
}

void efc_fill_latch(uint32_t address, unsigned size, uint32_t value)
{
}

static void run_case(void)
{
	static char path[32];
	const off_t size = FLASH_SIZE + (int8_t)input_byte();
	const int file = memfd_create("case", 0);
	uint8_t tail[TAIL_BYTES], after[TAIL_BYTES + 1];

	for (size_t i = 0; i < TAIL_BYTES; i++)
		tail[i] = input_byte();
	REQUIRE(pwrite(file, tail, TAIL_BYTES, size - TAIL_BYTES) == TAIL_BYTES);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", file);
	file_name = path;

	bool accepted = ACCEPTS(open_flash(path));

	REQUIRE(accepted == (size == FLASH_SIZE + 16 && !memcmp(tail + 16, "SAM7NVM\0\1\0\0", 12)));
	REQUIRE(!accepted || !memcmp(memory.nonvolatile->flash + FLASH_SIZE - 16, tail, 16));
	REQUIRE(pread(file, after, sizeof(after), size - TAIL_BYTES) == TAIL_BYTES);
	REQUIRE(!memcmp(after, tail, TAIL_BYTES));
	if (memory.nonvolatile)
		munmap(memory.nonvolatile, sizeof(*memory.nonvolatile));
	memory.nonvolatile = NULL;
	close(flash_fd);
	close(file);
}
