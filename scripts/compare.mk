### Comparing configurations
## compare: run each of CONFIGS for COMPARE_SECONDS, and write compare.html and compare.csv

CONFIGS ?= $(patsubst %,mixed_%_defconfig,rr prio multilevel edf)
COMPARE_SECONDS ?= 6

.PHONY: compare

# COMPARE_WITH names fragments to lay over each, such as measure.config.
compare: $(SAM7SIM) | $(OUT)
	+$(Q)PYTHONPATH=$(srctree)/tools/mosctl PYTHON=$(call quote,$(PYTHON)) \
		$(PYTHON) -m mosctl.compare --make $(MAKE) --out $(OUT) --sim $(SAM7SIM) \
		--seconds $(call quote,$(COMPARE_SECONDS)) \
		$(foreach name,$(COMPARE_WITH),--with $(call quote,$(name))) \
		-- $(foreach name,$(CONFIGS),$(call quote,$(name)))

clean-files += compare compare.html compare.csv
