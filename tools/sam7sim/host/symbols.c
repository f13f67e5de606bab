#include "host/symbols.h"

#include <ctype.h>
#include <elfutils/libdw.h>
#include <gelf.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/stop.h"

static struct symbol {
	uint32_t address, size;
	const char *name;
} * symbols;

static size_t count;
static Elf *image;
static Dwarf *dwarf; /* opened when first needed */

/* Of several at one address, the one with a size sorts last, and so it is the one found. */
static int by_address(const void *left, const void *right)
{
	const struct symbol *a = left, *b = right;

	if (a->address != b->address)
		return a->address < b->address ? -1 : 1;
	if (a->size != b->size)
		return a->size < b->size ? -1 : 1;
	return strcmp(a->name, b->name);
}

/* Names go into messages and reports, whose lines a control character would break. */
static bool is_showable(const char *name)
{
	if (!name || !*name)
		return false;
	while (!iscntrl((unsigned char)*name))
		name++;
	return !*name;
}

static void read_table(Elf_Data *table, size_t strings)
{
	GElf_Sym symbol;

	symbols = resize(NULL, table->d_size / sizeof(Elf32_Sym), sizeof(*symbols));
	for (int i = 0; gelf_getsym(table, i, &symbol); i++) {
		const char *name = elf_strptr(image, strings, symbol.st_name);
		unsigned type = GELF_ST_TYPE(symbol.st_info);

		/* Those that begin with $ only mark ARM code, Thumb code and data. */
		if (!is_showable(name) || *name == '$' || type > STT_FUNC ||
		    symbol.st_shndx == SHN_UNDEF || symbol.st_shndx == SHN_ABS)
			continue;
		symbols[count++] = (struct symbol){
			with_bits(symbol.st_value, type == STT_FUNC, false), symbol.st_size, name};
	}
}

void symbols_read(Elf *elf)
{
	image = elf;
	for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
		GElf_Shdr header;
		Elf_Data *table;

		if (gelf_getshdr(section, &header) && header.sh_type == SHT_SYMTAB &&
		    (table = elf_getdata(section, NULL))) {
			read_table(table, header.sh_link);
			break; /* a sound file has one */
		}
	}
	if (count)
		qsort(symbols, count, sizeof(*symbols), by_address);
}

/* Code may be linked for the boot window, or merely run from there. */
static uint32_t as_linked(uint32_t address)
{
	bool linked_low = count && symbols[0].address < FLASH_BASE;

	return linked_low && address < FLASH_BASE ? address : memory_canonical(address);
}

static const struct symbol *holder_of(uint32_t address)
{
	size_t low = 0, high = count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (symbols[middle].address <= address)
			low = middle + 1;
		else
			high = middle;
	}
	if (!low || symbols[low - 1].address / WINDOW_SIZE != address / WINDOW_SIZE)
		return NULL;
	/* A label inside a function gives way to the function. */
	for (size_t i = low; i--;)
		if (symbols[i].size && address - symbols[i].address < symbols[i].size)
			return &symbols[i];
		else if (symbols[i].size)
			return i == low - 1 ? NULL : &symbols[low - 1];
	return &symbols[low - 1];
}

const char *symbols_name(uint32_t address)
{
	const struct symbol *symbol = holder_of(as_linked(address));

	return symbol ? symbol->name : "?";
}

bool symbols_find(const char *name, uint32_t *address)
{
	for (size_t i = 0; i < count; i++) {
		if (!strcmp(symbols[i].name, name)) {
			*address = symbols[i].address;
			return true;
		}
	}
	return false;
}

static Dwarf_Line *line_at(uint32_t address)
{
	Dwarf_Die unit_die;

	if (!dwarf && image)
		dwarf = dwarf_begin_elf(image, DWARF_C_READ, NULL);
	for (Dwarf_CU *unit = NULL;
	     dwarf && !dwarf_get_units(dwarf, unit, &unit, NULL, NULL, &unit_die, NULL);)
		if (dwarf_haspc(&unit_die, address) > 0)
			return dwarf_getsrc_die(&unit_die, address);
	return NULL;
}

const char *symbols_describe(uint32_t address)
{
	static char text[512];
	uint32_t linked = as_linked(address);
	const struct symbol *symbol = holder_of(linked);
	Dwarf_Line *line = line_at(linked);
	const char *file = line ? dwarf_linesrc(line, NULL, NULL) : NULL;
	int length, number;

	if (symbol)
		length = snprintf(text, sizeof(text), "%.200s+0x%x", symbol->name,
				  linked - symbol->address);
	else
		length = snprintf(text, sizeof(text), "0x%08x", address);
	if (is_showable(file) && !dwarf_lineno(line, &number))
		snprintf(text + length, sizeof(text) - length, " (%s:%d)", file, number);
	return text;
}
