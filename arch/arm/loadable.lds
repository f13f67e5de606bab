/*
 * A loadable program. Its code and its data move apart when it is loaded, so they are linked far
 * apart: the value of a pointer then tells scripts/pack_program.py which of them it points into.
 */
SECTIONS
{
	.text 64 : { /* after the image's header */
		*(.text .text.* .hot .hot.* .glue_7 .glue_7t .v4_bx)
		*(.rodata .rodata.*)
		. = ALIGN(4);
	}

	.got 0x10000000 : { /* r9 points here */
		*(.got.plt .got)
	}
	.kernel_objects : {
		*(.data.mos.kernel .bss.mos.kernel .mos.mutexes.* .noinit.mos.*)
	}
	.data : {
		*(.data .data.*)
		. = ALIGN(4);
	}
	.bss : {
		*(.bss .bss.* .noinit COMMON)
		. = ALIGN(4);
	}

	/* None of the rest goes into the image as it is. */
	.description 0x20000000 : {
		KEEP(*(.mos.loadable.*))
	}
	.constructors : {
		KEEP(*(.preinit_array* .init_array* .ctors*))
	}
	.rel.dyn : {
		*(.rel.*)
	}
	.dynamic : {
		*(.dynamic)
	}

	/DISCARD/ : {
		*(.ARM.exidx* .ARM.extab* .interp)
	}
}
