/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arm semihosting: the guest's way to QEMU's files, from the kernel or from a program. A call
 * takes no guest time. QEMU cannot fault a page in, so every buffer must have been touched.
 */
#ifndef TFT_SEMIHOST_H
#define TFT_SEMIHOST_H

enum semihost_call {
	SEMIHOST_OPEN = 0x01,
	SEMIHOST_CLOSE = 0x02,
	SEMIHOST_WRITE = 0x05,
	SEMIHOST_READ = 0x06,
	SEMIHOST_SEEK = 0x0a,
	SEMIHOST_LENGTH = 0x0c,
	SEMIHOST_REMOVE = 0x0e,
	SEMIHOST_EXIT = 0x20,
};

#define SEMIHOST_MODE_READ	1
#define SEMIHOST_MODE_WRITE	5
#define SEMIHOST_NORMAL_END	0x20026

static inline long semihost(enum semihost_call call, long a, long b, long c)
{
	long block[] = { a, b, c };
#ifdef __aarch64__
	register long result asm("x0") = call;
	register long *arguments asm("x1") = block;

	asm volatile("hlt 0xf000" : "+r"(result) : "r"(arguments) : "memory");
#else
	register long result asm("r0") = call;
	register long *arguments asm("r1") = block;

#ifdef __thumb__
	asm volatile("svc 0xab" : "+r"(result) : "r"(arguments) : "memory");
#else
	asm volatile("svc 0x123456" : "+r"(result) : "r"(arguments) : "memory", "lr");
#endif
#endif
	return result;
}

#endif
