obj-$(CONFIG_CPU_ARM7TDMI) += arm/
obj-$(CONFIG_CPU_ARMV7M)   += armv7m/
