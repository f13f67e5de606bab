/* What a chip's flash controller provides. */
#ifndef DRIVERS_FLASH_PORT_H
#define DRIVERS_FLASH_PORT_H

#include <stdbool.h>
#include <stdint.h>

#define FLASH_PAGE_BYTES 256

/*
 * Erases and programs @page, counted from the start of flash, and returns once flash can be read
 * again. It is called masked. Return: false if the controller refused, as for a locked page.
 */
bool flash_port_write(unsigned int page, const uint32_t words[FLASH_PAGE_BYTES / 4]);

#endif
