obj-y                        += trylock.o
obj-$(CONFIG_SEM)            += sem.o
obj-$(CONFIG_MUTEX)          += mutex.o
obj-$(CONFIG_DEADLOCK_CHECK) += deadlock.o
obj-$(CONFIG_FLAGS)          += flags.o
obj-$(CONFIG_WAIT_ANY)       += wait_any.o
