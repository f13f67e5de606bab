/* Checks that the firmware makes by itself. They print only what is wrong, unless they say more. */
#ifndef CHECKS_H
#define CHECKS_H

#include <mos/printf.h>

#define CHECK(condition) ((void)((condition) || mos_printf("failed: %s:%d\n", __FILE__, __LINE__)))

void check_formats(void);
void check_edges(void); /* prints "streams 1 2" */

#endif
