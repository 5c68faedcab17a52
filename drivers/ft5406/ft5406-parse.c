// SPDX-License-Identifier: GPL-2.0-only
/* Parses and checks the bytes that the chip sends. Nothing here touches hardware. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "ft5406-parse.h"

#define FT5406_COUNT		GENMASK(3, 0)
#define FT5406_EVENT		GENMASK(7, 6)
#define FT5406_HIGH_NIBBLE	GENMASK(7, 4)
#define FT5406_POSITION_HIGH	GENMASK(3, 0)
#define FT5406_NO_ID		0xf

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

static void ft5406_add_record(struct ft5406_report *report, const u8 *record)
{
	struct ft5406_contact contact = {
		.event = report->anonymous ? FT5406_CONTACT : FIELD_GET(FT5406_EVENT, record[0]),
		.x = FIELD_GET(FT5406_POSITION_HIGH, record[0]) << 8 | record[1],
		.id = FIELD_GET(FT5406_HIGH_NIBBLE, record[2]),
		.y = FIELD_GET(FT5406_POSITION_HIGH, record[2]) << 8 | record[3],
	};

	if (contact.event == FT5406_NO_EVENT || contact.id == FT5406_NO_ID)
		return;

	report->contacts[report->count++] = contact;
	report->fingers += contact.event != FT5406_UP;
}

/* The datasheet shows zeroes where real firmware puts the event and the id. */
static bool ft5406_m06_is_datasheet_form(const u8 *records)
{
	unsigned int i;

	for (i = 0; i < FT5406_M06_CONTACTS * FT5406_RECORD_LEN; i += sizeof(u16))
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

	if (count > FT5406_M06_CONTACTS)
		return FT5406_BAD_COUNT;

	/* Real firmware puts releases beyond the count, so read every record in that form. */
	report->anonymous = ft5406_m06_is_datasheet_form(records);
	for (i = 0; i < (report->anonymous ? count : FT5406_M06_CONTACTS); i++)
		ft5406_add_record(report, records + i * FT5406_RECORD_LEN);

	return 0;
}

/*
 * @registers holds the count, followed by @records records. Returns how many more records must be
 * read, or an error. The count includes only fingers that are down, so a release or a gap among
 * them moves the last finger to a later record. Records after the last finger are stale, and
 * unused records may be all zeroes.
 */
int ft5406_parse_registers(const u8 *registers, unsigned int records, struct ft5406_report *report)
{
	unsigned int count = FIELD_GET(FT5406_COUNT, registers[0]), i;

	memset(report, 0, sizeof(*report));

	if (count > FT5406_CONTACTS)
		return FT5406_BAD_COUNT;

	for (i = 0; report->fingers < count && i < FT5406_CONTACTS; i++) {
		const u8 *record = registers + 1 + i * FT5406_RECORD_STRIDE;

		if (i == records)
			return (report->fingers == i ? count : FT5406_CONTACTS) - records;

		if (i < count || !ft5406_is_echo(record, FT5406_RECORD_LEN, 0))
			ft5406_add_record(report, record);
	}

	return 0;
}

/* Copies printable characters up to a separator, and returns the place where it stopped. */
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
	 * Be sure before answering M06, because its commands would put other firmware in its boot
	 * loader. The final '$' cannot be required, since a long model pushes it out of the reply.
	 */
	if (is_m06 && separator != '*' && separator != '$')
		return FT5406_NO_IDENTITY;

	return is_m06 ? FT5406_M06_IDENTITY : FT5406_M12_IDENTITY;
}
