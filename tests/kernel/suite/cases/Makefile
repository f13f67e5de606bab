# Every C file here is part of the suite.
obj-y += $(patsubst $(src)/%.c,%.o,$(sort $(wildcard $(src)/*.c)))

ccflags-y := -I$(src)/.. -g1

CFLAGS_other_set.o := -fno-lto $(if $(CONFIG_ISA_THUMB),-marm,-mthumb)
