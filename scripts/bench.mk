### Measuring
## bench: run the benchmarks on the simulator, and print them beside other kernels' figures
## bench-page: the same, and write the figures and the chart of Documentation/benchmarks.md
## option-costs: measure the main options, or COST_OPTIONS, and write each cost into its help text

measuring = --sim $(SAM7SIM) --out $(OUT)/bench --make $(call quote,$(MAKE))

.PHONY: bench bench-page option-costs

bench: $(SAM7SIM)
	+$(Q)$(PYTHON) scripts/bench.py $(measuring)

bench-page: $(SAM7SIM)
	+$(Q)$(PYTHON) scripts/bench.py $(measuring) --page Documentation/benchmarks.md

option-costs: $(SAM7SIM)
	+$(Q)$(PYTHON) scripts/option_costs.py $(measuring) $(COST_OPTIONS)

clean-files += bench
