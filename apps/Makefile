obj-$(CONFIG_APP_DEMO)      += demo/
obj-$(CONFIG_APP_REFERENCE) += reference/
obj-$(CONFIG_APP_BLINK)     += blink/
obj-$(CONFIG_APP_BENCH)     += bench/
obj-$(CONFIG_APP_FOOTPRINT) += footprint/
obj-$(CONFIG_APP_DEADLINES) += realtime/
obj-$(CONFIG_APP_INVERSION) += realtime/
obj-$(CONFIG_APP_MIXED)     += mixed/
obj-$(CONFIG_APP_EMPTY)     += empty/

obj-$(CONFIG_HEARTBEAT_BUILT_IN)      += heartbeat/
loadable-$(CONFIG_HEARTBEAT_LOADABLE) += heartbeat/
obj-$(CONFIG_IDLE_HOOK)     += idle_hook.o
