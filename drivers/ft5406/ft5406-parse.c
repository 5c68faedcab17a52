// SPDX-License-Identifier: GPL-2.0-only
/* Turns bytes from the wire into checked values. Nothing here touches hardware. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ft5406-parse.h"

#define FT5406_COUNT		GENMASK(3, 0)
#define FT5406_EVENT		GENMASK(7, 6)
#define FT5406_HIGH_NIBBLE	GENMASK(7, 4)
#define FT5406_POSITION_HIGH	GENMASK(3, 0)
#define FT5406_NO_ID		0xf

/* Some register firmware tracks ten fingers. Those beyond our five are left out. */
#define FT5406_REGISTER_IDS	10

/* ETMV570G2DHU datasheet, 12.3.3 */
#define FT5406_M06_HEAD		0xaa
#define FT5406_M06_LENGTH	GENMASK(5, 0)
#define FT5406_M06_COUNT_AT	3
#define FT5406_M06_RECORDS_AT	5

u8 ft5406_checksum(const u8 *bytes, unsigned int len)
{
	u8 sum = 0;

	while (len--)
		sum ^= *bytes++;

	return sum;
}

/* A chip whose firmware has stalled answers every read with the byte last written. */
bool ft5406_is_echo(const u8 *bytes, unsigned int len, u8 written)
{
	return !memchr_inv(bytes, written, len);
}

static struct ft5406_contact ft5406_parse_record(const u8 *record)
{
	return (struct ft5406_contact){
		.event = FIELD_GET(FT5406_EVENT, record[0]),
		.x = FIELD_GET(FT5406_POSITION_HIGH, record[0]) << 8 | record[1],
		.id = FIELD_GET(FT5406_HIGH_NIBBLE, record[2]),
		.y = FIELD_GET(FT5406_POSITION_HIGH, record[2]) << 8 | record[3],
	};
}

static int ft5406_parse_records(const u8 *record, unsigned int records, unsigned int stride,
				unsigned int ids, struct ft5406_report *report)
{
	unsigned int touching = 0;

	for (; records; records--, record += stride) {
		struct ft5406_contact contact = ft5406_parse_record(record);

		if (contact.event == FT5406_NO_EVENT || contact.id == FT5406_NO_ID)
			continue;

		if (contact.id >= ids)
			return FT5406_NONSENSE;

		if (contact.event != FT5406_UP) {
			if (touching & BIT(contact.id))
				return FT5406_NONSENSE;

			touching |= BIT(contact.id);
		}

		if (contact.id < FT5406_CONTACTS)
			report->contacts[report->count++] = contact;
	}

	return 0;
}

/* The datasheet shows zeroes where the firmware that ships puts the event and the id. */
static bool ft5406_m06_is_datasheet_form(const u8 *records)
{
	unsigned int i;

	for (i = 0; i < FT5406_CONTACTS * FT5406_RECORD_LEN; i += sizeof(u16))
		if (records[i] & FT5406_HIGH_NIBBLE)
			return false;

	return true;
}

int ft5406_parse_m06(const u8 packet[FT5406_M06_PACKET_LEN], struct ft5406_report *report)
{
	unsigned int count = FIELD_GET(FT5406_COUNT, packet[FT5406_M06_COUNT_AT]);
	const u8 *records = packet + FT5406_M06_RECORDS_AT;
	unsigned int i;

	memset(report, 0, sizeof(*report));

	if (packet[0] != FT5406_M06_HEAD || packet[1] != FT5406_M06_HEAD ||
	    FIELD_GET(FT5406_M06_LENGTH, packet[2]) != FT5406_M06_PACKET_LEN)
		return FT5406_BAD_HEADER;

	if (ft5406_checksum(packet, FT5406_M06_PACKET_LEN))
		return FT5406_BAD_CHECKSUM;

	if (count > FT5406_CONTACTS)
		return FT5406_NONSENSE;

	/* Lifts lie beyond the count, so this form goes by its events. */
	if (!ft5406_m06_is_datasheet_form(records))
		return ft5406_parse_records(records, FT5406_CONTACTS, FT5406_RECORD_LEN,
					    FT5406_CONTACTS, report);

	report->anonymous = true;
	report->count = count;
	for (i = 0; i < count; i++) {
		report->contacts[i] = ft5406_parse_record(records + i * FT5406_RECORD_LEN);
		report->contacts[i].event = FT5406_CONTACT;
	}

	return 0;
}

/* How many records ft5406_parse_registers() will look at */
unsigned int ft5406_records_in_use(u8 count_register)
{
	unsigned int count = FIELD_GET(FT5406_COUNT, count_register);

	if (count > FT5406_REGISTER_IDS)
		return 0;

	return min_t(unsigned int, count, FT5406_CONTACTS);
}

/* @registers begins with the count. Records beyond that hold stale data. */
int ft5406_parse_registers(const u8 *registers, struct ft5406_report *report)
{
	memset(report, 0, sizeof(*report));

	if (FIELD_GET(FT5406_COUNT, registers[0]) > FT5406_REGISTER_IDS)
		return FT5406_NONSENSE;

	return ft5406_parse_records(registers + 1, ft5406_records_in_use(registers[0]),
				    FT5406_RECORD_STRIDE, FT5406_REGISTER_IDS, report);
}

/* Copies printable characters up to a separator, and gives the place where it stopped. */
static const u8 *ft5406_copy_word(char *word, const u8 *from, const u8 *end)
{
	while (from < end && *from >= ' ' && *from <= '~' && *from != '*' && *from != '$')
		*word++ = *from++;

	return from;
}

/* EDT's firmware answers "EP0570M06*A0G_110610$", after a lead byte if it is M06. */
enum ft5406_dialect ft5406_parse_identity(const u8 reply[FT5406_IDENTITY_LEN],
					  struct ft5406_identity *identity)
{
	const u8 *end = reply + FT5406_IDENTITY_LEN;
	bool is_m06 = !strncasecmp((const char *)reply + 1, "EP0", 3);
	const u8 *next;
	u8 separator;

	memset(identity, 0, sizeof(*identity));

	if (!is_m06 && strncasecmp((const char *)reply, "EP0", 3))
		return FT5406_NO_IDENTITY;

	next = ft5406_copy_word(identity->model, reply + is_m06, end);
	separator = next < end ? *next : 0;
	if (separator == '*')
		ft5406_copy_word(identity->version, next + 1, end);

	/*
	 * The verdict M06 unlocks commands that would put other firmware in its boot loader. The
	 * last '$' cannot confirm it, as a long model pushes that out of the reply.
	 */
	if (is_m06 && separator != '*' && separator != '$')
		return FT5406_NO_IDENTITY;

	return is_m06 ? FT5406_M06_IDENTITY : FT5406_M12_IDENTITY;
}
