/* The kernel's side of the loader: loaded programs, and their old versions that still run. */
#ifndef KERNEL_LOADER_VERSIONS_H
#define KERNEL_LOADER_VERSIONS_H

#include "kernel/loader/store.h"
#include "kernel/port.h"

#include <mos/program.h>

static inline unsigned int flash_page_of(const void *address)
{
	return ((uintptr_t)address - (uintptr_t)mos_rom_start) / STORE_PAGE_BYTES;
}

/* Return: the handle of the program in @slot, which is stale while the slot is empty. */
struct mos_program *versions_program(unsigned int slot);

/* As mos_loader_install(), for the kernel. Opens windows. */
int versions_install(unsigned int slot, const struct image_header *image);

/* Return: whether the current call comes from the loader's task. */
bool caller_is_loader(void);

/* start.c: the entry of every loaded program, and the data size that a task of @image needs. */
void loaded_start(void *argument);
uint32_t loaded_data_bytes(const struct image_header *image);

#endif
