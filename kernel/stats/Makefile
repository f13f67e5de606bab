obj-y                   += counters.o
obj-$(CONFIG_STATS_LINK) += report.o frame.o
