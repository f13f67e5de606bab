#include "host/coverage.h"

#include "core/code.h"
#include "host/files.h"

static FILE *file;
static const char *file_path;

void coverage_open(const char *path)
{
	file = file_create(file_path = path);
}

static void list_executed(uint32_t base, uint32_t size)
{
	for (uint32_t address = base; address < base + size; address += 2)
		if (code_executed[address / 2])
			fprintf(file, "0x%08x\n", address);
}

void coverage_close(void)
{
	if (!file)
		return;
	fputs("sam7sim-coverage 1\n", file);
	list_executed(FLASH_BASE, FLASH_SIZE);
	list_executed(SRAM_BASE, SRAM_SIZE);
	file_close(file, file_path);
}
