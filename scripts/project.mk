### Housekeeping
## setup: install the Debian or Ubuntu packages that are missing
## clean: remove what was built, and keep the configuration
## distclean: remove the configuration too
## help: this list

.PHONY: setup clean distclean help

setup:
	$(Q)sh scripts/setup.sh scripts/packages.txt

# O= may name a folder that holds the user's own files, so only what each fragment of this
# Makefile has added to clean-files is removed.
clean:
	$(Q)rm -rf $(addprefix $(OUT)/,$(clean-files))

distclean: clean
	$(Q)rm -f $(DOTCONFIG) $(DOTCONFIG).old
	$(Q)if [ "$$(ls -A $(OUT) 2>/dev/null)" = .gitignore ] && \
		[ "$$(cat $(OUT)/.gitignore)" = '*' ]; then rm -r $(OUT); fi

help:
	@awk -f scripts/help.awk $(filter %.mk,$(MAKEFILE_LIST)) scripts/variables.txt \
		$(sort $(wildcard defconfigs/*_defconfig)) $(sort $(wildcard defconfigs/*.config))
