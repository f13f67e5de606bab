/* The one way to write flash. It reaches program memory alone, and only for the loader. */
#include "drivers/flash/port.h"
#include "kernel/call/check.h"
#include "kernel/loader/versions.h"

_Static_assert(FLASH_PAGE_BYTES == STORE_PAGE_BYTES, "the store relies on whole page writes");

int sys_loader_write_page(unsigned int page, const void *words)
{
	if (!caller_is_loader())
		return -EPERM;
	if (bad_input(words, FLASH_PAGE_BYTES))
		return -EFAULT;
	if (page < flash_page_of(mos_rom_end) || page >= flash_page_of(mos_store_end))
		return -EINVAL;
	return flash_port_write(page, words) ? 0 : -EIO;
}
