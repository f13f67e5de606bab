obj-y                          += sweep.o invariants.o waiting.o owning.o
obj-$(CONFIG_SWEEP_EVERY_CALL) += scene.o every_call.o

ccflags-y := -I$(srctree)

# Inlining the kernel into each row would take long, and the other scenarios have it inlined.
CFLAGS_every_call.o := -fno-lto -g0 -Wno-unused-function -Wno-unused-variable
