/* The configuration and the linker's tables, for firmware that is compiled on the host. */
#ifndef TESTS_FUZZ_FIRMWARE_H
#define TESTS_FUZZ_FIRMWARE_H

#define CONFIG_CHECKS 1
#define CONFIG_CONSOLE_UART 1
#define CONFIG_HOST_COMMANDS 1
#define CONFIG_HOST_PRIORITY 7
#define CONFIG_HOST_REQUESTS 1
#define CONFIG_HOST_STACK 1024
#define CONFIG_LOADER_AUTHENTICATE 1
#define CONFIG_LOADER_CHIP 1
#define CONFIG_LOADER_OLD_VERSIONS 2
#define CONFIG_MAX_PRIORITY 7
#define CONFIG_POWER_FLOOR 1
#define CONFIG_TASK_LIMIT 4
#define CONFIG_TASK_RECORDS 1
#define CONFIG_TICK_HZ 1000

#include "fuzz.h"
#include <mos/mos.h>

/* The host's linker marks the ends of any section that is named like an identifier. */
#undef MOS_IN_TABLE
#define MOS_IN_TABLE(table, name) __attribute__((used, section("mos_" #table)))
#define mos_requests_start __start_mos_requests
#define mos_requests_end __stop_mos_requests

#endif
