### Configuration
## defconfig: start from the default configuration, or from the file DEFCONFIG=
## NAME_defconfig: start from defconfigs/NAME_defconfig, or from that path
## NAME.config: lay a fragment, in defconfigs/ or at that path, over the configuration
## menuconfig: change the configuration in a menu
## savedefconfig: write what differs from the defaults to 'defconfig', beside .config
## olddefconfig: give new options their defaults, and drop those that no longer apply
## oldconfig: ask about each new option
## listnewconfig: list the new options
## randconfig: draw a configuration; KCONFIG_SEED= repeats one
## allnoconfig, allyesconfig, alldefconfig: the extremes; KCONFIG_ALLCONFIG= pins options

default-defconfig := sam7-p256_defconfig
configure = $(PYTHON) scripts/configure.py --config $(DOTCONFIG)
from-current := menuconfig olddefconfig oldconfig listnewconfig
from-nothing := randconfig allnoconfig allyesconfig alldefconfig

.PHONY: defconfig savedefconfig $(from-current) $(from-nothing) sync-config

# Any file may be the target of a pattern rule, hence FORCE in place of .PHONY.
%_defconfig: FORCE | $(OUT)
	$(Q)$(configure) defconfig $@

%.config: FORCE | $(DOTCONFIG)
	$(Q)$(configure) merge $@

defconfig: | $(OUT)
	$(Q)$(configure) defconfig $(call quote,$(or $(DEFCONFIG),$(default-defconfig)))

savedefconfig: | $(DOTCONFIG)
	$(Q)$(configure) savedefconfig $(CONFIG_DIR)/defconfig

$(from-current): | $(DOTCONFIG)
	$(Q)$(configure) $@

$(from-nothing): | $(OUT)
	$(Q)$(configure) $@ $(if $(KCONFIG_ALLCONFIG),$(call quote,$(KCONFIG_ALLCONFIG))) \
		$(if $(KCONFIG_SEED),--seed $(call quote,$(KCONFIG_SEED)))

# Written without the external application, so that it also serves a later build without one.
$(DOTCONFIG): | $(OUT)
	@echo "There is no configuration yet: taking the default, $(default-defconfig)."
	$(Q)MOS_APP= $(configure) defconfig defconfigs/$(default-defconfig)

# Runs before every build, and leaves alone the files that would not change.
sync-config: | $(DOTCONFIG) $(OUT)
	$(Q)$(configure) sync $(GENERATED)

# $(call config-value,ARCH_DIR) is an option's value, in the recipe of a target that needs 'all'.
config-value = $(shell sed -n 's/^CONFIG_$(1) := *//p' $(GENERATED)/auto.conf)

$(OUT):
	@mkdir -p $@ || { echo "Name a folder that you can write to with O=." >&2; exit 1; }
	@echo '*' >$@/.gitignore
