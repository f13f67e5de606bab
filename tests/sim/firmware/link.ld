/* Code marked IN_SRAM is copied along with the data. */
ENTRY(vectors)
MEMORY {
	flash : ORIGIN = 0x00100000, LENGTH = 256K
	sram : ORIGIN = 0x00200040, LENGTH = 48K
}
SECTIONS {
	.text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.glue_7*) . = ALIGN(4); } > flash
	.data : { data_start = .; *(.sram*) *(.data*) . = ALIGN(4); data_end = .; } > sram AT > flash
	data_image = LOADADDR(.data);
	.bss (NOLOAD) : { bss_start = .; *(.bss*) . = ALIGN(4); bss_end = .; } > sram
	.kept (NOLOAD) : { *(.kept) } > sram
	/DISCARD/ : { *(.ARM.exidx*) }
}
