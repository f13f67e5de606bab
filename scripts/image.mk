### Building and running
## all: build mos.elf, mos.bin, mos.map and compile_commands.json (the default)
## DIR/FILE.o: build one object
## size: flash and RAM by module; SIZE_BY=file for each source file
## run: boot the image on the simulator or QEMU for RUN_SECONDS (0 is until Ctrl-C), with SIM_ARGS
## sam7sim: build the simulator, as sim/sam7sim in the output folder

RUN_SECONDS ?= 3
SIZE_BY ?= module

# SAM7SIM= names a simulator that is already built.
own-simulator := $(OUT)/sim/sam7sim
SAM7SIM ?= $(own-simulator)
MOSCTL = PYTHONPATH=$(srctree)/tools/mosctl $(PYTHON) -m mosctl

emulator = $(addprefix $(srctree)/,$(call config-value,EMULATOR))
build-image = -f scripts/Makefile.image PYTHON=$(call quote,$(PYTHON))

.PHONY: size run sam7sim

all: sync-config
	@$(MAKE) $(build-image)

%.o: sync-config
	@$(MAKE) $(build-image) $@

size: all
	$(Q)$(PYTHON) scripts/size.py --by $(SIZE_BY) $(OUT)/mos.elf

sam7sim: $(SAM7SIM)

$(own-simulator): FORCE | $(OUT)
	@$(MAKE) -C tools/sam7sim OUT=$(@D)

run: all
	$(if $(emulator),,@$(MAKE) sam7sim)
	$(Q)$(MOSCTL) run --sim $(or $(emulator),$(SAM7SIM)) --seconds $(RUN_SECONDS) \
		--output $(OUT)/stats.json $(OUT)/mos.elf $(if $(SIM_ARGS),-- $(SIM_ARGS))

clean-files += obj generated sim mos.elf mos.bin mos.map compile_commands.json stats.json
