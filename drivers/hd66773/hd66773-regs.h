/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * HD66773R registers. Field names are from the COG-T180MLH-02 datasheet, 7.5. It gives neither
 * register numbers nor bit positions: those are from Renesas's and Rockbox's drivers.
 */
#ifndef HD66773_REGS_H
#define HD66773_REGS_H

#include <linux/bitfield.h>
#include <linux/bits.h>

#define HD66773_GRAM_COLUMNS		132	/* 7.5 q */
#define HD66773_GRAM_ROWS		176	/* 7.5 r */
#define HD66773_PANEL_COLUMNS		128	/* 2 */
#define HD66773_PANEL_ROWS		160

#define HD66773_OSCILLATOR		0x00
#define  HD66773_OSC_START		BIT(0)
#define  HD66773_DEVICE_CODE		0x0773	/* on reading; from kbiva's STM32 driver */

#define HD66773_DRIVER_OUTPUT		0x01
#define  HD66773_SS			BIT(8)
#define  HD66773_NL(lines)		((lines) / 8 - 1)

#define HD66773_AC_DRIVE		0x02
#define  HD66773_FLD_ONE_FIELD		BIT(10)
#define  HD66773_BC			BIT(9)
#define  HD66773_EOR			BIT(8)

#define HD66773_POWER1			0x03
#define  HD66773_BT			GENMASK(10, 8)
#define   HD66773_BT_STOP		6
#define  HD66773_DC			GENMASK(7, 5)
#define   HD66773_DC_SLEEP		4
#define  HD66773_AP			GENMASK(4, 2)
#define  HD66773_SLP			BIT(1)
#define  HD66773_STB			BIT(0)

#define HD66773_POWER2			0x04
#define  HD66773_CAD			BIT(15)

#define HD66773_ENTRY_MODE		0x05
#define  HD66773_BGR			BIT(12)
#define  HD66773_HWM			BIT(9)
#define  HD66773_ROWS_UP		BIT(5)	/* I/D1 */
#define  HD66773_COLUMNS_UP		BIT(4)	/* I/D0 */
#define  HD66773_AM			BIT(3)

#define HD66773_COMPARE			0x06

#define HD66773_DISPLAY			0x07
#define  HD66773_SPT			BIT(8)
#define  HD66773_GON			BIT(5)
#define  HD66773_DTE			BIT(4)
#define  HD66773_REV			BIT(2)
#define  HD66773_D1			BIT(1)
#define  HD66773_D0			BIT(0)

#define HD66773_FRAME_CYCLE		0x0b
#define  HD66773_DIV			GENMASK(9, 8)
#define  HD66773_RTN			GENMASK(3, 0)

#define HD66773_POWER3			0x0c
#define  HD66773_VC			GENMASK(2, 0)

#define HD66773_POWER4			0x0d
#define  HD66773_VRL			GENMASK(11, 8)
#define  HD66773_PON			BIT(4)
#define  HD66773_VRH			GENMASK(3, 0)

#define HD66773_POWER5			0x0e
#define  HD66773_VCOMG			BIT(13)
#define  HD66773_VDV			GENMASK(12, 8)
#define  HD66773_VCM			GENMASK(4, 0)

#define HD66773_GATE_START		0x0f
#define HD66773_SCROLL			0x11

/* These four hold an inclusive range. */
#define HD66773_SCREEN1			0x14
#define HD66773_SCREEN2			0x15
#define HD66773_WINDOW_COLUMNS		0x16
#define HD66773_WINDOW_ROWS		0x17
#define  HD66773_RANGE(first, last)	((last) << 8 | (first))

#define HD66773_WRITE_MASK		0x20

#define HD66773_ADDRESS			0x21
#define  HD66773_AT(column, row)	((row) << 8 | (column))

#define HD66773_GRAM			0x22

#define HD66773_GAMMA_CURVE		0x30	/* eight registers */
#define  HD66773_GAMMA_CURVE_REGS	8
#define  HD66773_GAMMA_CURVE_BITS	(GENMASK(10, 8) | GENMASK(2, 0))
#define HD66773_GAMMA_AMPLITUDE		0x3a	/* two registers */
#define  HD66773_GAMMA_AMPLITUDE_BITS	(GENMASK(12, 8) | GENMASK(3, 0))
#define HD66773_GAMMA_REGS		(HD66773_GAMMA_CURVE_REGS + 2)

#endif
