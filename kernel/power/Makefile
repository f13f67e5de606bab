obj-$(CONFIG_POWER_IDLE_CALL) += sleep.o
obj-$(CONFIG_POWER_STATS)     += record.o
obj-$(CONFIG_POWER_FLOOR)     += floor.o
obj-$(CONFIG_WATCHDOG)        += watchdog.o
obj-$(CONFIG_RESET_CAUSE)     += reset_cause.o
