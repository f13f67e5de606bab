/* Files that the user names. A failure ends the run with a message that names the file. */
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include <stdio.h>

#include "core/util.h"

/* A zero byte follows the contents, which the caller frees. */
char *file_read(const char *path, size_t limit, size_t *size);

FILE *file_create(const char *path);
void file_close(FILE *file, const char *path);

#endif
