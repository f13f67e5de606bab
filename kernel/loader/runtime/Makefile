# The parts of MOS that run in the calling task. A loadable program takes along those that it uses.
obj-y += ../../call/stubs.o ../../lib/ ../../../drivers/console/console.o
obj-$(CONFIG_UPTIME) += ../../time/uptime.o
obj-$(CONFIG_IO)     += ../../io/client.o
