obj-$(CONFIG_CONSOLE) += console/
obj-$(CONFIG_LED)     += led/
