/* Gives an image the trailer that gets it past the checksum and the key. */
#ifndef TESTS_FUZZ_SEAL_H
#define TESTS_FUZZ_SEAL_H

#include "firmware.h"

#include "kernel/loader/hmac.c"
#include "kernel/loader/image.c"

static void seal(void *image, size_t size)
{
	static const uint8_t key[] = {
#include "loader-key.inc"
	};
	uint8_t *trailer = (uint8_t *)image + size - sizeof(struct image_trailer);
	uint32_t crc = crc32(image, size - sizeof(struct image_trailer));
	struct hmac hmac;

	memcpy(trailer, &crc, sizeof(crc));
	hmac_start(&hmac, key, sizeof(key));
	hmac_add(&hmac, image, size - HMAC_BYTES);
	hmac_finish(&hmac, trailer + sizeof(crc));
}

#endif
