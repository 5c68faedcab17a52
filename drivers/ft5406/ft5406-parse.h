/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FT5406_PARSE_H
#define FT5406_PARSE_H

#include <linux/errno.h>
#include <linux/types.h>

#define FT5406_M06_CONTACTS	5	/* ETMV570G2DHU datasheet, 12.3.3 */
#define FT5406_MAX_COORDINATE	4095	/* 12 bits, from the same section */
#define FT5406_M06_PACKET_LEN	26	/* from the same section */

/* The other sizes are not from that datasheet, but from existing drivers. */
#define FT5406_CONTACTS		10
#define FT5406_IDENTITY_LEN	22
#define FT5406_RECORD_LEN	4
#define FT5406_RECORD_STRIDE	6	/* with the weight and area, which M06 lacks */

/* Bytes from the count register to the end of this many records */
#define FT5406_REGISTERS_LEN(records) \
	(1 + ((records) - 1) * FT5406_RECORD_STRIDE + FT5406_RECORD_LEN)

enum ft5406_event {
	FT5406_DOWN,
	FT5406_UP,
	FT5406_CONTACT,
	FT5406_NO_EVENT,
};

struct ft5406_contact {
	u16 x, y;
	u8 id, event;
};

/* This has no padding, and unused contacts are zero, so that memcmp() can compare two reports. */
struct ft5406_report {
	u8 count;
	bool anonymous;		/* the contacts have no ids */
	struct ft5406_contact contacts[FT5406_CONTACTS];
	u16 fingers;		/* the number of contacts that are not releases */
};

enum ft5406_dialect {
	FT5406_NO_IDENTITY,
	FT5406_M06_IDENTITY,
	FT5406_M12_IDENTITY,
};

struct ft5406_identity {
	char model[FT5406_IDENTITY_LEN + 1];
	char version[FT5406_IDENTITY_LEN + 1];
};

/* The errors of the two report parsers */
#define FT5406_BAD_HEADER	(-EPROTO)
#define FT5406_BAD_CHECKSUM	(-EBADMSG)
#define FT5406_BAD_COUNT		(-EILSEQ)

static inline bool ft5406_is_bad_report(int error)
{
	return error == FT5406_BAD_HEADER || error == FT5406_BAD_CHECKSUM ||
	       error == FT5406_BAD_COUNT;
}

u8 ft5406_checksum(const u8 *bytes, unsigned int len);
bool ft5406_is_echo(const u8 *bytes, unsigned int len, u8 written);
int ft5406_parse_m06(const u8 packet[FT5406_M06_PACKET_LEN], struct ft5406_report *report);
int ft5406_parse_registers(const u8 *registers, unsigned int records, struct ft5406_report *report);
enum ft5406_dialect ft5406_parse_identity(const u8 reply[FT5406_IDENTITY_LEN],
					  struct ft5406_identity *identity);

#endif
