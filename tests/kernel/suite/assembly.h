/* For a function whose whole body is assembly, and its parameters. */
#ifndef ASSEMBLY_H
#define ASSEMBLY_H

#define ASSEMBLY __attribute__((naked))
#define UNUSED __attribute__((unused))

/* How chip_call_keeps_registers() starts. It leaves the function in r12. */
#define FILL_KEPT_REGISTERS_FOR_CALL                                                               \
	"	push	{r3-r11, lr}\n"                                                                     \
	"	.irp	n, 4,5,6,7,8,9,10,11\n"                                                             \
	"	add	r\\n, sp, #\\n\n"                                                                    \
	"	.endr\n"                                                                                 \
	"	mov	r12, r0\n"                                                                           \
	"	mov	r0, r1\n"                                                                            \
	"	mov	r1, r2\n"

#endif
