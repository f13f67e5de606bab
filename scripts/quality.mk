### Checking and releasing
## test: run the tests; TESTS=word picks those with that word in their name or path
## test-long: the same, with the long ones too
## coverage: as test, and give the lines of kernel/ that ran; a full run fails below 95 %
## lint: check format, style and types; CHECKER=name runs one checker
## format: rewrite the C sources in the house format
## docs: write Documentation/options.md from the Kconfig files
## docs-check: fail if that page is out of date
## dist: pack the sources as mos-VERSION.tar.gz in the output folder

TEST_JOBS ?= $(shell nproc)

pytest = $(PYTHON) -m pytest -q --tb=short -n $(TEST_JOBS) --dist loadgroup \
	--select=$(call quote,$(TESTS)) $(addprefix --objects=,$(call absolute,$(TEST_OBJECTS)))
options-page := Documentation/options.md

.PHONY: test test-long coverage lint format docs docs-check dist

test:
	$(Q)$(pytest)

test-long:
	$(Q)$(pytest) --long

coverage: | $(OUT)
	$(Q)rm -rf $(OUT)/kernel-coverage && mkdir $(OUT)/kernel-coverage
	$(Q)$(pytest) --coverage=$(OUT)/kernel-coverage

lint:
	$(Q)$(PYTHON) scripts/lint.py $(CHECKER)

format:
	$(Q)$(PYTHON) scripts/lint.py --reformat

docs:
	$(Q)$(PYTHON) scripts/options_page.py $(options-page)

docs-check:
	$(Q)$(PYTHON) scripts/options_page.py --check $(options-page)

dist: | $(OUT)
	$(Q)$(PYTHON) scripts/dist.py $(OUT)/mos-$(VERSION).tar.gz

clean-files += kernel-coverage mos-$(VERSION).tar.gz
