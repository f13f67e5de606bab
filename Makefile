# The entry point of the build: 'make help' lists the targets.
#
# This file settles the folders and the tools. The targets are in scripts/*.mk, a file per job,
# where a comment line '## target: text' becomes a line of the help and '### Title' a heading.

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all FORCE
all:

ifneq ($(realpath $(MAKEFILE_LIST)),$(realpath Makefile))
$(error run make in the MOS folder, or name that folder with 'make -C')
endif

# Neither make nor the shell can carry these in a file name.
unsafe-characters := : ; , = % \# $$ ' " ` \ ( ) [ ] * ? & | < >
unsafe-in = $(if $(word 2,x$(1)x),a space,$(firstword \
	$(foreach c,$(unsafe-characters),$(if $(findstring $(c),$(1)),'$(c)'))))
check-path = $(if $(call unsafe-in,$(2)),$(error $(1) '$(2)' contains $(call unsafe-in,$(2)), \
	which make cannot handle in a path: rename or move it))

$(call check-path,the MOS folder,$(CURDIR))
$(foreach name,O APP KCONFIG_CONFIG,$(call check-path,$(name),$(value $(name))))

$(foreach name,$(filter CONFIG_%,$(.VARIABLES)),$(if $(filter command,$(origin $(name))),$(error \
	$(name) cannot be set on the command line: use 'make menuconfig' or a fragment)))

absolute = $(abspath $(patsubst ~/%,$(HOME)/%,$(1)))

export srctree := $(CURDIR)
export OUT := $(call absolute,$(or $(O),build))
export MOS_APP := $(call absolute,$(APP))
export CROSS_COMPILE ?= arm-none-eabi-
CONFIG_DIR := $(if $(O),$(OUT),$(srctree))
DOTCONFIG := $(call absolute,$(or $(KCONFIG_CONFIG),$(CONFIG_DIR)/.config))
VERSION := $(strip $(file <VERSION))

# The source tree may be read-only, and stays clean when it is not.
export PYTHONDONTWRITEBYTECODE := 1

# The python3 on PATH need not be the one that sees the distribution's modules. The search runs
# at first use, so that 'make setup' and 'make help' need no Python.
find-python = $(or $(shell for python in /usr/bin/python3 python3 /usr/local/bin/python3; do \
	$$python -c 'import kconfiglib' 2>/dev/null && echo $$python && break; done),$(error \
	no python3 can import kconfiglib: run 'make setup', or name one with PYTHON=))
ifeq ($(PYTHON),)
unexport PYTHON
override PYTHON = $(eval override PYTHON := $$(find-python))$(PYTHON)
endif

include scripts/Makefile.lib

# These change what later goals start from, so 'make -j clean all' takes its goals in turn.
ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter setup %clean %config,$(MAKECMDGOALS))),)

.PHONY: $(MAKECMDGOALS) goals-in-turn
$(sort $(MAKECMDGOALS)): goals-in-turn
	@:
goals-in-turn:
	@set -e; for goal in $(MAKECMDGOALS); do $(MAKE) $$goal; done

else

first-fragments := scripts/config.mk scripts/image.mk
include $(first-fragments) $(filter-out $(first-fragments),$(sort $(wildcard scripts/*.mk)))

endif
