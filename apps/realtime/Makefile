obj-y                       += load.o
obj-$(CONFIG_APP_DEADLINES) += deadlines.o
obj-$(CONFIG_APP_INVERSION) += inversion.o
