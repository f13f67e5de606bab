#include "host/image.h"

#include <libelf.h>
#include <stdlib.h>
#include <strings.h>

#include "chip/efc.h"
#include "core/memory.h"
#include "core/stop.h"
#include "host/files.h"
#include "host/symbols.h"

#define MAX_FILE_SIZE (32 * KIB * KIB)

static uint8_t contents[FLASH_SIZE];
static bool covered[FLASH_SIZE / FLASH_PAGE_SIZE];

static void place(uint32_t offset, const char *bytes, size_t size)
{
	memcpy(contents + offset, bytes, size);
	for (size_t page = offset / FLASH_PAGE_SIZE; page * FLASH_PAGE_SIZE < offset + size; page++)
		covered[page] = true;
}

static void place_segment(const char *path, const Elf32_Phdr *segment, const char *file,
			  size_t file_size)
{
	uint64_t offset = segment->p_paddr - FLASH_BASE;

	if ((uint64_t)segment->p_offset + segment->p_filesz > file_size)
		fatal("%s: the file is cut short", path);
	if (offset + segment->p_filesz > FLASH_SIZE)
		fatal("%s: %u bytes at 0x%08x lie outside the flash, 0x%08x to 0x%08x", path,
		      segment->p_filesz, segment->p_paddr, FLASH_BASE, FLASH_BASE + FLASH_SIZE - 1);
	place(offset, file + segment->p_offset, segment->p_filesz);
}

/* @file stays in use, for the symbols. */
static void open_elf(const char *path, char *file, size_t size)
{
	const Elf32_Ehdr *header;
	const Elf32_Phdr *segments;
	size_t count, placed = 0;
	Elf *elf;

	elf_version(EV_CURRENT);
	elf = elf_memory(file, size);
	header = elf32_getehdr(elf);
	if (!header || header->e_machine != EM_ARM || header->e_type != ET_EXEC ||
	    header->e_ident[EI_DATA] != ELFDATA2LSB)
		fatal("%s: not an executable for little-endian ARM", path);
	if (header->e_phoff % 4 || header->e_shoff % 4)
		fatal("%s: the file is damaged: a table is misaligned", path);
	segments = elf32_getphdr(elf);
	if (!segments || elf_getphdrnum(elf, &count))
		fatal("%s: the file is damaged or cut short: it has no segments", path);

	for (size_t i = 0; i < count; i++) {
		if (segments[i].p_type != PT_LOAD || !segments[i].p_filesz)
			continue;
		place_segment(path, &segments[i], file, size);
		placed += segments[i].p_filesz;
		if (placed > FLASH_SIZE)
			fatal("%s: the file is damaged: its segments overlap", path);
	}
	if (!placed)
		fatal("%s: there is nothing in it to load", path);
	symbols_read(elf);
}

static bool is_named_bin(const char *path)
{
	const char *extension = strrchr(path, '.');

	return extension && !strcasecmp(extension, ".bin");
}

void image_open(const char *path)
{
	size_t size;
	char *file = file_read(path, MAX_FILE_SIZE, &size);

	memset(contents, 0xff, sizeof(contents));
	if (size >= SELFMAG && !memcmp(file, ELFMAG, SELFMAG)) {
		open_elf(path, file, size);
		return;
	}
	if (!is_named_bin(path))
		fatal("%s: not an ELF file, and not named .bin", path);
	if (!size || size > FLASH_SIZE)
		fatal("%s: has %zu bytes; the flash takes 1 to %u", path, size, FLASH_SIZE);
	place(0, file, size);
	free(file);
}

void image_write_to_flash(void)
{
	for (uint32_t offset = 0; offset < FLASH_SIZE; offset += FLASH_PAGE_SIZE)
		if (covered[offset / FLASH_PAGE_SIZE])
			memory_write_flash(offset, contents + offset, FLASH_PAGE_SIZE);
}
