/* CRC-32, as in zlib. Bit by bit, since a table would cost more flash than its users. */
#ifndef KERNEL_LIB_CRC32_H
#define KERNEL_LIB_CRC32_H

#include <stddef.h>
#include <stdint.h>

#define CRC32_POLYNOMIAL 0xedb88320u

static inline uint32_t crc32_add(uint32_t crc, uint8_t byte)
{
	crc ^= byte;
	for (int bit = 0; bit < 8; bit++)
		crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
	return crc;
}

static inline uint32_t crc32(const void *data, size_t size)
{
	uint32_t crc = UINT32_MAX;

	for (const uint8_t *next = data; size; size--)
		crc = crc32_add(crc, *next++);
	return ~crc;
}

#endif
