/* The firmware: an ELF file, or the bare contents of the flash. */
#ifndef HOST_IMAGE_H
#define HOST_IMAGE_H

/* Checks all of the file and reads its symbols. The flash is not touched yet. */
void image_open(const char *path);

/* Writes the pages that the image covers and leaves the others. */
void image_write_to_flash(void);

#endif
