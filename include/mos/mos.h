/* The whole native API. */
#ifndef MOS_MOS_H
#define MOS_MOS_H

#include <mos/alarm.h>
#include <mos/console.h>
#include <mos/fault.h>
#include <mos/fifo.h>
#include <mos/flags.h>
#include <mos/grant.h>
#include <mos/heap.h>
#include <mos/host.h>
#include <mos/io.h>
#include <mos/irq.h>
#include <mos/led.h>
#include <mos/list.h>
#include <mos/loader.h>
#include <mos/mutex.h>
#include <mos/periodic.h>
#include <mos/pin.h>
#include <mos/pool.h>
#include <mos/power.h>
#include <mos/printf.h>
#include <mos/program.h>
#include <mos/queue.h>
#include <mos/sched.h>
#include <mos/sem.h>
#include <mos/shell.h>
#include <mos/stats.h>
#include <mos/stats_groups.h>
#include <mos/stream.h>
#include <mos/system.h>
#include <mos/task.h>
#include <mos/time.h>
#include <mos/timer.h>
#include <mos/trace.h>
#include <mos/trylock.h>
#include <mos/uart.h>
#include <mos/wait.h>
#include <mos/watchdog.h>
#include <mos/work.h>

#endif
