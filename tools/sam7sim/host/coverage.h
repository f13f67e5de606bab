/* The file that lists the instructions which were executed. */
#ifndef HOST_COVERAGE_H
#define HOST_COVERAGE_H

void coverage_open(const char *path);
void coverage_close(void);

#endif
