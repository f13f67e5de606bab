/*
 * The simulator's images. A case is a byte that chooses the file's name, and the file. What is
 * accepted lands in the flash byte for byte, and any address can be described by its symbols.
 */
#include "simulator.h"

#include <libelf.h>

static Elf *opened;

static Elf *open_and_remember(char *file, size_t size)
{
	return opened = elf_memory(file, size);
}

#define elf_memory open_and_remember

#include "host/image.c"
#include "host/symbols.c"

struct memory memory;

static uint8_t flash[FLASH_SIZE];

char *file_read(const char *path, size_t limit, size_t *size)
{
	*size = input.left;
	return file_contents(input.next, input.left);
}

void memory_write_flash(uint32_t offset, const void *bytes, size_t size)
{
	memcpy(flash + offset, bytes, size);
}

/* Where segments overlap the last one counts, so that one is whole. */
static void check_last_segment(void)
{
	const Elf32_Phdr *segment = elf32_getphdr(opened);
	size_t segments;

	REQUIRE(!elf_getphdrnum(opened, &segments));
	for (segment += segments - 1; segment->p_type != PT_LOAD || !segment->p_filesz;)
		segment--;
	REQUIRE(!memcmp(flash + (segment->p_paddr - FLASH_BASE), input.next + segment->p_offset,
			segment->p_filesz));
}

static void check_address(uint32_t address)
{
	const char *name = symbols_name(address);
	uint32_t start;

	REQUIRE(!strcmp(name, "?") || symbols_find(name, &start));
	for (const char *c = symbols_describe(address); *c; c++)
		REQUIRE((unsigned char)*c >= ' ');
}

static void forget_image(void)
{
	dwarf_end(dwarf);
	elf_end(opened);
	release_all();
	memset(covered, 0, sizeof(covered));
	opened = image = NULL;
	dwarf = NULL;
	symbols = NULL;
	count = 0;
}

static void run_case(void)
{
	uint32_t unused;

	file_name = input_byte() % 2 ? "mos.bin" : "mos.elf";
	if (ACCEPTS(image_open(file_name))) {
		image_write_to_flash();
		if (opened)
			check_last_segment();
		else
			REQUIRE(!memcmp(flash, input.next, input.left));
		for (uint32_t address = 0; address <= MEMORY_END; address += WINDOW_SIZE)
			for (uint32_t offset = 0; offset < 64; offset += 20)
				check_address(address + offset);
		REQUIRE(!symbols_find("", &unused));
	}
	forget_image();
}
