/* The ARM7TDMI's status register, for C and assembly. */
#ifndef ARCH_PSR_H
#define ARCH_PSR_H

#define PSR_USER 0x10
#define PSR_FIQ 0x11
#define PSR_IRQ 0x12
#define PSR_SUPERVISOR 0x13
#define PSR_SYSTEM 0x1f
#define PSR_MODE 0x1f
#define PSR_THUMB 0x20
#define PSR_NO_FIQ 0x40
#define PSR_NO_IRQ 0x80

#endif
