/* The application that does nothing. */
#include <mos/task.h>

void mos_root(void)
{
}
