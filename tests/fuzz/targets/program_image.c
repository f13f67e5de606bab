/*
 * The check of a program image. A case is a bit to flip, and an image, which is sealed if its size
 * allows. One that passes must lay out within its static data, and fail with the bit flipped.
 */
#include "seal.h"

static void no_pace(void)
{
}

static void check_layout(const struct image_header *image)
{
	const uint32_t *data = (const uint32_t *)image + image->data_offset / 4;
	size_t words = (image->relocations_offset - image->data_offset) / 4;
	size_t bytes = 4 * words + image->zeroed_bytes;
	const uint32_t *end = &image_trailer(image)->crc;
	uint32_t *statics = malloc(bytes);

	REQUIRE(statics);
	REQUIRE(image->entry >= sizeof(*image) && image->entry < image->data_offset);
	image_lay_out(image, statics);
	for (const uint32_t *relocation = data + words; relocation < end; relocation++) {
		bool to_data = *relocation % 4 == RELOCATION_TO_DATA;

		REQUIRE(*relocation / 4 < words && *relocation % 4 < 2);
		REQUIRE(data[*relocation / 4] <= (to_data ? bytes : image->data_offset));
		statics[*relocation / 4] -= to_data ? (uintptr_t)statics : (uintptr_t)image;
	}
	REQUIRE(!memcmp(statics, data, 4 * words));
	REQUIRE(!image->zeroed_bytes || !((uint8_t *)statics)[bytes - 1]);
	free(statics);
}

static void run_case(void)
{
	size_t bit = input_halfword();
	size_t size = input.left;

	if (size < sizeof(struct image_header))
		return;

	struct image_header *image = input_block(size);

	if (!image->size)
		image->size = size; /* so that an image can grow and shrink */
	if (image->size <= size && image->size >= sizeof(struct image_trailer))
		seal(image, image->size);
	if (image_check(image, size, no_pace) == ACCEPTED) {
		check_layout(image);
		bit %= 8 * image->size;
		((uint8_t *)image)[bit / 8] ^= 1 << bit % 8;
		REQUIRE(image_check(image, size, no_pace) != ACCEPTED);
	}
	free(image);
}
