/* Reads lines of a key and a message in hexadecimal, each after an x, and prints their HMAC. */
#include "kernel/loader/hmac.h"

#include <stdio.h>

#define MAX_BYTES 4096

static size_t read_bytes(uint8_t bytes[MAX_BYTES])
{
	size_t size = 0;
	char digits[3] = "";

	while (size < MAX_BYTES && scanf("%2[0-9a-f]", digits) == 1)
		sscanf(digits, "%hhx", &bytes[size++]);
	getchar();
	return size;
}

int main(void)
{
	static uint8_t key[MAX_BYTES], message[MAX_BYTES];
	struct hmac hmac;
	uint8_t tag[HMAC_BYTES];

	while (getchar() == 'x') {
		hmac_start(&hmac, key, read_bytes(key));
		getchar();
		hmac_add(&hmac, message, read_bytes(message));
		hmac_finish(&hmac, tag);
		for (size_t i = 0; i < HMAC_BYTES; i++)
			printf("%02x", tag[i]);
		putchar('\n');
	}
	return 0;
}
