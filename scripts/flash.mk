### On the board
## flash: write, verify and start the image; ADAPTER= names the probe, or sim for the simulator
## debug: the same, then stop in the root task under GDB; GDB_ARGS go to GDB
## monitor: the console of the board on PORT until Ctrl-C or MONITOR_SECONDS, then its statistics

ADAPTER ?= olimex-arm-usb-ocd
OPENOCD ?= openocd
SIM_FLASH ?= $(OUT)/sim-flash.img
MONITOR_SECONDS ?= 0

capture := $(OUT)/monitor.capture

.PHONY: flash debug monitor

flash debug: all $(if $(filter sim,$(ADAPTER)),$(SAM7SIM))
	$(Q)PYTHONPATH=$(srctree)/tools/mosctl $(PYTHON) scripts/flash.py $@ $(OUT) \
		--adapter=$(call quote,$(ADAPTER)) --openocd=$(call quote,$(OPENOCD)) \
		--gdb=$(call quote,$(GDB)) --gdb-args=$(call quote,$(value GDB_ARGS)) \
		--sim=$(call quote,$(SAM7SIM)) --sim-args=$(call quote,$(SIM_ARGS)) \
		--sim-flash=$(call quote,$(SIM_FLASH)) --jtag-khz=$(call quote,$(JTAG_KHZ)) \
		--emulator=$(emulator)

# Ctrl-C ends the recording; the trap lets the statistics follow.
monitor: | $(OUT)
	$(if $(PORT),,$(error name the board's serial port, as in 'make monitor PORT=/dev/ttyUSB0'))
	$(Q)trap : INT; $(MOSCTL) record --force --seconds $(MONITOR_SECONDS) $(call quote,$(PORT)) \
		$(capture) && $(MOSCTL) stats $(capture) $(addprefix --elf ,$(wildcard $(OUT)/mos.elf))

clean-files += sim-flash.img monitor.capture openocd.log
