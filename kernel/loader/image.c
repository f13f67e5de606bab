/* Checking a program image, and making an instance's static data from it. */
#include "kernel/loader/image.h"
#include "kernel/lib/crc32.h"

#include <mos/loader.h>
#include <mos/program.h>
#include <string.h>

/* Beyond the RAM of any chip, and small enough that no sum of sizes can overflow. */
#define MAX_RAM_BYTES (1u << 20)

#define BYTES_PER_PACE 1024

#ifdef CONFIG_LOADER_AUTHENTICATE
static bool is_authentic(const struct image_header *image, void (*pace)(void))
{
	static const uint8_t key[] = {
#include "loader-key.inc"
	};
	const uint8_t *next = (const uint8_t *)image;
	size_t left = image->size - HMAC_BYTES;
	uint8_t tag[HMAC_BYTES];
	struct hmac hmac;

	hmac_start(&hmac, key, sizeof(key));
	for (; left > BYTES_PER_PACE; left -= BYTES_PER_PACE, next += BYTES_PER_PACE) {
		hmac_add(&hmac, next, BYTES_PER_PACE);
		pace();
	}
	hmac_add(&hmac, next, left);
	hmac_finish(&hmac, tag);
	return hmac_equal(tag, image_trailer(image)->tag);
}
#else
#define is_authentic(image, pace) true
#endif

static bool is_intact(const struct image_header *image, void (*pace)(void))
{
	uint32_t crc = UINT32_MAX;

	for (size_t i = 0; i < image->size - sizeof(struct image_trailer); i++) {
		if (i % BYTES_PER_PACE == 0)
			pace();
		crc = crc32_add(crc, ((const uint8_t *)image)[i]);
	}
	return ~crc == image_trailer(image)->crc;
}

static bool parts_are_in_order(const struct image_header *image)
{
	return (image->size | image->data_offset | image->relocations_offset) % 4 == 0 &&
	       image->size >= sizeof(struct image_trailer) && image->entry >= sizeof(*image) &&
	       image->entry % 4 != 2 && image->entry < image->data_offset &&
	       image->data_offset <= image->relocations_offset &&
	       image->relocations_offset <= image->size - sizeof(struct image_trailer);
}

/* Names are compared whole, so nothing may hide behind the first zero. */
static bool is_name(const char name[IMAGE_NAME_BYTES])
{
	unsigned int i = 0;

	while (i < IMAGE_NAME_BYTES && name[i] > ' ' && name[i] <= '~')
		i++;
	while (i && i < IMAGE_NAME_BYTES && !name[i])
		i++;
	return i == IMAGE_NAME_BYTES;
}

static bool settings_are_valid(const struct image_header *image)
{
	return is_name(image->name) && image->priority <= MOS_MAX_PRIORITY &&
	       image->data_bytes >= MOS_MIN_DATA_BYTES && image->on_fault <= MOS_ON_FAULT_RESET &&
	       !(image->flags & ~(IMAGE_HAS_ID | IMAGE_STARTS_AT_BOOT));
}

enum verdict image_check_header(const struct image_header *image)
{
	if (image->magic != IMAGE_MAGIC)
		return REFUSED_NOT_AN_IMAGE;
	if (image->format != IMAGE_FORMAT)
		return REFUSED_FORMAT;
	if (image->chip != CONFIG_LOADER_CHIP)
		return REFUSED_CHIP;
	if (!image->call_version || image->call_version > MOS_CALL_VERSION)
		return REFUSED_CALL_VERSION;
	if (image->tick_hz != CONFIG_TICK_HZ)
		return REFUSED_TICK_RATE;
	if (!parts_are_in_order(image))
		return REFUSED_OFFSETS;
	if (!settings_are_valid(image))
		return REFUSED_SETTINGS;
	if (image->data_bytes > MAX_RAM_BYTES || image->zeroed_bytes > MAX_RAM_BYTES)
		return REFUSED_TOO_MUCH_RAM;
	return ACCEPTED;
}

static const uint32_t *words_at(const struct image_header *image, uint32_t offset)
{
	return (const uint32_t *)image + offset / 4;
}

#define for_each_relocation(relocation, image)                                                     \
	for (const uint32_t *relocation = words_at(image, (image)->relocations_offset);            \
	     relocation != &image_trailer(image)->crc; relocation++)

static bool relocations_stay_inside(const struct image_header *image)
{
	for_each_relocation(relocation, image)
	{
		uint32_t place = *relocation & ~RELOCATION_TO_DATA;
		uint32_t limit = *relocation & RELOCATION_TO_DATA ? image_static_bytes(image)
								  : image->data_offset;

		if (place % 4 || place >= image->relocations_offset - image->data_offset ||
		    *words_at(image, image->data_offset + place) > limit)
			return false;
	}
	return true;
}

enum verdict image_check(const struct image_header *image, size_t bytes, void (*pace)(void))
{
	enum verdict verdict = image_check_header(image);

	if (verdict)
		return verdict;
	if (image->size > bytes)
		return REFUSED_CUT_SHORT;
	if (!is_intact(image, pace))
		return REFUSED_CORRUPT;
	if (!is_authentic(image, pace))
		return REFUSED_UNAUTHENTICATED;
	return relocations_stay_inside(image) ? ACCEPTED : REFUSED_OFFSETS;
}

void image_lay_out(const struct image_header *image, uint32_t *statics)
{
	size_t initialised = image->relocations_offset - image->data_offset;

	memcpy(statics, words_at(image, image->data_offset), initialised);
	memset(statics + initialised / 4, 0, image->zeroed_bytes);
	for_each_relocation(relocation, image) statics[*relocation / 4] +=
		*relocation & RELOCATION_TO_DATA ? (uintptr_t)statics : (uintptr_t)image;
}
