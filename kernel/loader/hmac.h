/* HMAC-SHA-256. */
#ifndef KERNEL_LOADER_HMAC_H
#define KERNEL_LOADER_HMAC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HMAC_BYTES 32
#define HMAC_BLOCK_BYTES 64

struct sha256 {
	uint32_t state[8];
	uint32_t words[HMAC_BLOCK_BYTES / 4]; /* the block being filled, and then its schedule */
	uint32_t length;
};

struct hmac {
	struct sha256 hash;
	uint8_t key[HMAC_BLOCK_BYTES];
};

void hmac_start(struct hmac *hmac, const uint8_t *key, size_t key_size);
void hmac_add(struct hmac *hmac, const void *message, size_t size);
void hmac_finish(struct hmac *hmac, uint8_t tag[HMAC_BYTES]);

/* Takes the same time wherever the tags differ. */
bool hmac_equal(const uint8_t a[HMAC_BYTES], const uint8_t b[HMAC_BYTES]);

#endif
