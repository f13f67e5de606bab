/* SHA-256 (FIPS 180-4) and its HMAC (RFC 2104), written for little flash and little stack. */
#include "kernel/loader/hmac.h"

#include <string.h>

#define LENGTH_BYTES 8
#define ROUNDS 64
#define INNER_PAD 0x36
#define OUTER_PAD 0x5c

/* The first 32 bits of the fractions of the primes' square roots, and of their cube roots. */
static const uint32_t initial_state[8] = {
	0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
	0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
};
static const uint32_t round_constants[ROUNDS] = {
	0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4,
	0xab1c5ed5, 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe,
	0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f,
	0x4a7484aa, 0x5cb0a9dc, 0x76f988da, 0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7,
	0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc,
	0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b,
	0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070, 0x19a4c116,
	0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
	0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7,
	0xc67178f2,
};

static uint32_t rotate(uint32_t word, unsigned int bits)
{
	return word >> bits | word << (32 - bits);
}

/* Only the last 16 words of the schedule are ever needed, so each replaces the oldest. */
static uint32_t schedule(uint32_t words[16], unsigned int round)
{
	if (round >= 16) {
		uint32_t far = words[(round - 15) % 16], near = words[(round - 2) % 16];

		words[round % 16] += (rotate(far, 7) ^ rotate(far, 18) ^ far >> 3) +
				     (rotate(near, 17) ^ rotate(near, 19) ^ near >> 10) +
				     words[(round - 7) % 16];
	}
	return words[round % 16];
}

static void compress(struct sha256 *hash)
{
	uint32_t *state = hash->state;
	uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
	uint32_t e = state[4], f = state[5], g = state[6], h = state[7];

	for (unsigned int round = 0; round < ROUNDS; round++) {
		uint32_t sum = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
			       ((e & f) ^ (~e & g)) + round_constants[round] +
			       schedule(hash->words, round);
		uint32_t mix = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) +
			       ((a & b) ^ (a & c) ^ (b & c));

		h = g, g = f, f = e, e = d + sum;
		d = c, c = b, b = a, a = sum + mix;
	}
	state[0] += a, state[1] += b, state[2] += c, state[3] += d;
	state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

static void start(struct sha256 *hash)
{
	memset(hash, 0, sizeof(*hash));
	memcpy(hash->state, initial_state, sizeof(initial_state));
}

static void add_byte(struct sha256 *hash, uint8_t byte)
{
	uint32_t *word = &hash->words[hash->length % HMAC_BLOCK_BYTES / 4];

	*word = *word << 8 | byte;
	if (++hash->length % HMAC_BLOCK_BYTES == 0)
		compress(hash);
}

static void add(struct sha256 *hash, const uint8_t *bytes, size_t size)
{
	while (size--)
		add_byte(hash, *bytes++);
}

static void finish(struct sha256 *hash, uint8_t digest[HMAC_BYTES])
{
	uint64_t bits = (uint64_t)hash->length * 8;

	add_byte(hash, 0x80);
	while (hash->length % HMAC_BLOCK_BYTES != HMAC_BLOCK_BYTES - LENGTH_BYTES)
		add_byte(hash, 0);
	for (unsigned int i = 0; i < LENGTH_BYTES; i++, bits <<= 8)
		add_byte(hash, (uint8_t)(bits >> 56));
	for (unsigned int i = 0; i < HMAC_BYTES; i++)
		digest[i] = (uint8_t)(hash->state[i / 4] >> (24 - i % 4 * 8));
}

static void start_keyed(struct hmac *hmac, uint8_t pad)
{
	start(&hmac->hash);
	for (size_t i = 0; i < HMAC_BLOCK_BYTES; i++)
		add_byte(&hmac->hash, hmac->key[i] ^ pad);
}

void hmac_start(struct hmac *hmac, const uint8_t *key, size_t key_size)
{
	memset(hmac->key, 0, sizeof(hmac->key));
	if (key_size > sizeof(hmac->key)) {
		start(&hmac->hash);
		add(&hmac->hash, key, key_size);
		finish(&hmac->hash, hmac->key);
	} else {
		memcpy(hmac->key, key, key_size);
	}
	start_keyed(hmac, INNER_PAD);
}

void hmac_add(struct hmac *hmac, const void *message, size_t size)
{
	add(&hmac->hash, message, size);
}

void hmac_finish(struct hmac *hmac, uint8_t tag[HMAC_BYTES])
{
	finish(&hmac->hash, tag);
	start_keyed(hmac, OUTER_PAD);
	add(&hmac->hash, tag, HMAC_BYTES);
	finish(&hmac->hash, tag);
}

bool hmac_equal(const uint8_t a[HMAC_BYTES], const uint8_t b[HMAC_BYTES])
{
	volatile uint8_t difference = 0;

	for (unsigned int i = 0; i < HMAC_BYTES; i++)
		difference |= a[i] ^ b[i];
	return !difference;
}
