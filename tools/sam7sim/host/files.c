#include "host/files.h"

#include <errno.h>
#include <string.h>

#include "core/stop.h"

char *file_read(const char *path, size_t limit, size_t *size)
{
	FILE *file = fopen(path, "rb");
	char *contents;

	if (!file)
		fatal("%s: %s", path, strerror(errno));
	contents = resize(NULL, limit + 1, 1);
	*size = fread(contents, 1, limit + 1, file);
	if (ferror(file))
		fatal("%s: %s", path, strerror(errno));
	fclose(file);
	if (*size > limit)
		fatal("%s: larger than the limit of %zu bytes", path, limit);
	contents[*size] = '\0';
	return resize(contents, *size + 1, 1);
}

FILE *file_create(const char *path)
{
	FILE *file = fopen(path, "wb");

	if (!file)
		fatal("%s: %s", path, strerror(errno));
	return file;
}

void file_close(FILE *file, const char *path)
{
	bool failed = ferror(file);

	if (fclose(file) || failed)
		fatal("%s: could not be written: %s", path, strerror(errno));
}
