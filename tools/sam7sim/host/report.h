/* A summary of the run, as JSON. */
#ifndef HOST_REPORT_H
#define HOST_REPORT_H

void report_open(const char *path);
void report_close(void);

#endif
