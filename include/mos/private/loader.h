/* The system calls of the loader. Not API, but their numbers are fixed. */
#ifndef MOS_PRIVATE_LOADER_H
#define MOS_PRIVATE_LOADER_H

#include <stdint.h>

struct mos_mutex;

/* A version of a loaded program, as the kernel knows it. */
struct mos_loaded_version {
	const void *image; /* NULL if there is none */
	uint32_t instances;
};

/* These three are for the loader's task; any other caller gets -EPERM. */

/* Writes @page of the flash, which must lie in program memory. Return: 0, -EINVAL or -EIO. */
int mos_loader_write_page(unsigned int page, const void *words);

/*
 * Makes the checked @image, or nothing if it is NULL, the program in @slot. Tasks of the previous
 * version go on. Return: 0, or -ENOSPC if too many old versions are running.
 */
int mos_loader_install(unsigned int slot, const void *image);

/* The slots come first, and then the old versions. Return: 0, or -ENOENT after the last. */
int mos_loader_version(unsigned int index, struct mos_loaded_version *version);

/* Return: the image that the calling task runs, or NULL if its program is built in. */
const void *mos_loader_own_image(void);

/* Return: the mutex behind mos_console_lock(), which loaded programs cannot name. */
struct mos_mutex *mos_loader_console_mutex(void);

#endif
