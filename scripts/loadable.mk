### Loadable programs
## program: build the folder PROGRAM= into programs/NAME.mpi, for 'mosctl load'

$(call check-path,PROGRAM,$(value PROGRAM))

.PHONY: program

program: sync-config
	$(if $(PROGRAM),,$(error name the program's folder: make program PROGRAM=dir))
	@$(MAKE) -f scripts/Makefile.program PYTHON=$(call quote,$(PYTHON)) \
		source=$(call absolute,$(PROGRAM))

# The key is not among these: devices in service may hold it.
clean-files += programs
