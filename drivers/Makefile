obj-$(CONFIG_CONSOLE) += console/
obj-$(CONFIG_LED)     += led/
obj-$(CONFIG_IO)      += peripheral/
obj-$(CONFIG_UART)    += uart/
obj-$(CONFIG_PINS)    += pins/
obj-$(CONFIG_ALARM)   += alarm/
obj-$(CONFIG_LOADER)  += flash/
