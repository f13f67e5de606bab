obj-y                  += tick.o timeout.o sleep.o
obj-$(CONFIG_UPTIME)   += uptime.o
obj-$(CONFIG_TIMERS)   += timer.o
obj-$(CONFIG_PERIODIC) += periodic.o
