# Every C file here is part of the suite.
obj-y += $(patsubst $(src)/%.c,%.o,$(sort $(wildcard $(src)/*.c)))

# Under LTO the kernel is inlined into the cases. Otherwise optimising them only takes time.
ccflags-y := -I$(src)/.. -g1 $(if $(CONFIG_LTO),,-Og)

CFLAGS_other_set.o := -fno-lto $(if $(CONFIG_ISA_THUMB),-marm,-mthumb)
