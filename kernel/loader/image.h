/* Program images. Documentation/loader-formats.md defines the format. */
#ifndef KERNEL_LOADER_IMAGE_H
#define KERNEL_LOADER_IMAGE_H

#include "kernel/loader/hmac.h"
#include "kernel/loader/verdict.h"

#define IMAGE_MAGIC 0x50534f4du /* "MOSP" */
#define IMAGE_FORMAT 1
#define IMAGE_NAME_BYTES 12

#define IMAGE_HAS_ID 0x01
#define IMAGE_STARTS_AT_BOOT 0x02

/* A relocation is the offset of a word in the data, plus this if the word points into the data. */
#define RELOCATION_TO_DATA 1u

/* Code and constants follow it, then the data, the relocations and the trailer. */
struct image_header {
	uint32_t magic;
	uint16_t format;
	uint16_t call_version;
	uint32_t chip;
	uint32_t size; /* of the whole image */
	char name[IMAGE_NAME_BYTES];
	uint32_t version; /* the author's own number */
	uint32_t id;
	uint32_t data_bytes; /* as in struct mos_program_config */
	uint32_t entry;
	uint32_t data_offset;
	uint32_t relocations_offset;
	uint32_t zeroed_bytes;
	uint32_t tick_hz;
	uint8_t priority;
	uint8_t on_fault;
	uint8_t restart_limit;
	uint8_t flags;
};

struct image_trailer {
	uint32_t crc; /* each of these covers all that comes before it */
	uint8_t tag[HMAC_BYTES];
};

static inline const struct image_trailer *image_trailer(const struct image_header *image)
{
	return (const struct image_trailer *)((const char *)image + image->size) - 1;
}

static inline bool image_has_id(const struct image_header *image)
{
	return image->id || image->flags & IMAGE_HAS_ID;
}

/* Return: the bytes of static data that each instance needs. */
static inline uint32_t image_static_bytes(const struct image_header *image)
{
	return image->relocations_offset - image->data_offset + image->zeroed_bytes;
}

/* Reads nothing but the header. */
enum verdict image_check_header(const struct image_header *image);

/*
 * Checks the header too, and reads no further than @bytes, which must hold at least a header.
 * It can take a second, and calls @pace every few milliseconds.
 */
enum verdict image_check(const struct image_header *image, size_t bytes, void (*pace)(void));

/* Fills in the static data of one instance of a checked image. */
void image_lay_out(const struct image_header *image, uint32_t *statics);

#endif
