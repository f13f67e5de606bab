/* The host's own MMU makes the mirrors, so Unicorn sees one region and a remap is cheap. */
#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "chip/efc.h"
#include "core/code.h"
#include "core/stop.h"

#define FLASH_FILE_MAGIC "SAM7NVM"
#define FLASH_FILE_VERSION 1

/* RAM is not zero at power-up, and firmware that counts on it should fail here too. */
#define SRAM_POWER_UP_BYTE 0xa7

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "target words are read as host words");

struct memory memory;

static int flash_fd, sram_fd;

static void *map(void *place, size_t size, int flags, int fd)
{
	void *mapped = mmap(place, size, PROT_READ | PROT_WRITE, flags, fd, 0);

	if (mapped == MAP_FAILED)
		fatal("cannot map the chip's memory: %s", strerror(errno));
	return mapped;
}

static void fill_window(uint32_t base, int fd, uint32_t size)
{
	for (uint32_t offset = 0; offset < WINDOW_SIZE; offset += size)
		map(memory.view + base + offset, size, MAP_SHARED | MAP_FIXED, fd);
}

static void open_flash(const char *path)
{
	const char *name = path ? path : "flash";
	struct nonvolatile *chip;
	struct stat status;

	flash_fd = path ? open(path, O_RDWR | O_CREAT, 0666) : memfd_create(name, 0);
	if (flash_fd < 0 || fstat(flash_fd, &status))
		fatal("%s: %s", name, strerror(errno));
	if (flock(flash_fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		fatal("%s: another simulator is using this flash file", name);
	if (!S_ISREG(status.st_mode) || (status.st_size && status.st_size != sizeof(*chip)))
		fatal("%s: not a flash file, which has %zu bytes", name, sizeof(*chip));
	errno = posix_fallocate(flash_fd, 0, sizeof(*chip));
	if (errno)
		fatal("%s: %s", name, strerror(errno));

	chip = memory.nonvolatile = map(NULL, sizeof(*chip), MAP_SHARED, flash_fd);
	if (!status.st_size) {
		memset(chip->flash, 0xff, FLASH_SIZE);
		memcpy(chip->magic, FLASH_FILE_MAGIC, sizeof(chip->magic));
		chip->version = FLASH_FILE_VERSION;
	}
	if (memcmp(chip->magic, FLASH_FILE_MAGIC, sizeof(chip->magic)))
		fatal("%s: not a flash file", name);
	if (chip->version != FLASH_FILE_VERSION)
		fatal("%s: flash file of version %u; this simulator reads version %u", name,
		      chip->version, FLASH_FILE_VERSION);
}

void memory_init(const char *flash_path)
{
	open_flash(flash_path);
	sram_fd = memfd_create("sram", 0);
	if (sram_fd < 0 || ftruncate(sram_fd, SRAM_SIZE))
		fatal("cannot create the chip's SRAM: %s", strerror(errno));

	/* A misaligned fetch of the last halfword reads a little past the end. */
	memory.view = map(NULL, MEMORY_END + 4, MAP_PRIVATE | MAP_ANONYMOUS, -1);
	fill_window(0, flash_fd, FLASH_SIZE);
	fill_window(FLASH_BASE, flash_fd, FLASH_SIZE);
	fill_window(SRAM_BASE, sram_fd, SRAM_SIZE);
	memset(memory.view + SRAM_BASE, SRAM_POWER_UP_BYTE, SRAM_SIZE);
}

void memory_set_remap(bool remapped)
{
	if (remapped == memory.remapped)
		return;
	memory.remapped = remapped;
	fill_window(0, remapped ? sram_fd : flash_fd, remapped ? SRAM_SIZE : FLASH_SIZE);
	code_boot_window_changed();
}

void memory_store(uint32_t address, unsigned size, uint32_t value)
{
	uint32_t offset = address % SRAM_SIZE;
	uint8_t *place = memory.view + SRAM_BASE + offset;

	if (UNLIKELY(memory_is_flash(address))) {
		efc_fill_latch(address, size, value);
		return;
	}
	if (UNLIKELY(code_in_sram[offset / 4]) && memcmp(place, &value, size))
		code_changed(SRAM_BASE + offset, size);
	if (size == 4)
		memcpy(place, &value, 4);
	else if (size == 2)
		memcpy(place, &value, 2);
	else
		*place = value;
}

void memory_write_flash(uint32_t offset, const void *bytes, size_t size)
{
	memcpy(memory.nonvolatile->flash + offset, bytes, size);
	code_changed(FLASH_BASE + offset, size);
}
