/* The profile, as tables with names and source lines. */
#ifndef HOST_PROFILE_FILE_H
#define HOST_PROFILE_FILE_H

/* @key, unless NULL, names a word in memory by whose value the cycles are summed too. */
void profile_file_open(const char *path, const char *key);
void profile_file_close(void);

#endif
