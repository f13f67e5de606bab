obj-y                      += table.o life.o program.o suspend.o root.o
obj-$(CONFIG_TASK_RECORDS) += records.o stack.o
obj-$(CONFIG_SPAWN)        += spawn.o registry.o
obj-$(CONFIG_JOBS)         += job.o
obj-$(CONFIG_TASK_CONTROL) += control.o
obj-$(CONFIG_WORK)         += work.o
obj-$(CONFIG_SOURCE_TASKS) += source.o
obj-$(CONFIG_FAULTS)       += fault.o
