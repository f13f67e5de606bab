obj-$(CONFIG_CPU_ARM7TDMI) += arm/
