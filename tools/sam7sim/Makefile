# Builds $(OUT)/sam7sim and writes nowhere else. `make speed` measures it.
OUT ?= $(abspath ../../build/sim)
HOSTCC ?= cc
HOSTCFLAGS ?= -O2 -g -flto -flto-partition=one
PYTHON ?= python3

# Callbacks share their signatures, so many have parameters that they do not need.
# Unicorn exports names such as cpu_reset, and would call ours if it could see them.
flags := -std=gnu11 -D_GNU_SOURCE -I. -Wall -Wextra -Wshadow -Wno-unused-parameter -Werror \
	 -fvisibility=hidden $(HOSTCFLAGS)
objects := $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard *.c core/*.c chip/*.c debug/*.c host/*.c))

ifeq ($(V),1)
say :=
else
say = @printf '  %-7s %s\n' $(1) $(2);
MAKEFLAGS += --no-print-directory
endif

.DELETE_ON_ERROR:
.PHONY: all speed
all: $(OUT)/sam7sim
	@:

speed: $(OUT)/sam7sim
	@PYTHONPATH=../../tests:../../scripts $(PYTHON) -B ../../tests/sim/speed.py $<

# Renamed into place, so that a simulator that is running is not disturbed.
$(OUT)/sam7sim: $(objects)
	$(call say,HOSTLD,sam7sim)$(HOSTCC) $(flags) $^ -lunicorn -ldw -lelf -o $@.new && mv $@.new $@

$(OUT)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(call say,HOSTCC,sam7sim/$<)$(HOSTCC) $(flags) -MMD -MP -c $< -o $@

-include $(objects:.o=.d)
