/* No application in this tree has work for the idle hook, but each must link with it turned on. */
#include <mos/sched.h>

void mos_idle_hook(void)
{
}
