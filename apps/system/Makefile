obj-$(CONFIG_SHELL) += shell.o
