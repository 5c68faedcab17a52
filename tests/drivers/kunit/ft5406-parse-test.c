// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "ft5406/ft5406-parse.c"

#define DOWN(id, x, y)	{ x, y, id, FT5406_DOWN }
#define UP(id, x, y)	{ x, y, id, FT5406_UP }
#define HELD(id, x, y)	{ x, y, id, FT5406_CONTACT }

#define UNUSED_3	"ffffffff ffffffff ffffffff "
#define UNUSED_4	"ffffffff " UNUSED_3
#define ZEROES_3	"00000000 00000000 00000000 "

struct report_case {
	const char *name;
	const char *hex;
	int error;
	struct ft5406_report report;
};

static const struct report_case m06_cases[] = {
	{ "nothing", "aaaa1a0000 ffffffff " UNUSED_4 "1a" },
	{ "one finger", "aaaa1a0100 82c00200 " UNUSED_4 "5b", 0,
	  { 1, false, { HELD(0, 704, 512) }, 1 } },
	{ "lift beyond the count", "aaaa1a0100 806800c8 42bc11f4 " UNUSED_3 "20", 0,
	  { 2, false, { HELD(0, 104, 200), UP(1, 700, 500) }, 1 } },
	{ "landing", "aaaa1a0100 05780003 " UNUSED_4 "65", 0,
	  { 1, false, { DOWN(0, 1400, 3) }, 1 } },
	{ "other filler", "aaaa1a0000 80014002 c0001000 c0002000 c0003000 c0000000 d9", 0,
	  { 1, false, { HELD(4, 1, 2) }, 1 } },
	{ "spare bits set", "aaaadaf1ff bfff0fff " UNUSED_4 "64", 0,
	  { 1, false, { HELD(0, 4095, 4095) }, 1 } },
	{ "lift and landing of one id", "aaaa1a0100 00010002 40030004 " UNUSED_3 "5f", 0,
	  { 2, false, { DOWN(0, 1, 2), UP(0, 3, 4) }, 1 } },
	{ "datasheet form", "aaaa1a0100 02c00200 00000000 " ZEROES_3 "db", 0,
	  { 1, true, { HELD(0, 704, 512) }, 1 } },
	{ "datasheet form with stale points", "aaaa1a0000 02c00200 00000000 " ZEROES_3 "da", 0,
	  { 0, true } },
	{ "one nibble from the datasheet form", "aaaa1a0100 02c00200 " ZEROES_3 "00001000 cb", 0,
	  { 5, false, { DOWN(0, 704, 512), [4] = DOWN(1, 0, 0) }, 5 } },
	{ "first header byte", "abaa1a0000 ffffffff " UNUSED_4 "1b", FT5406_BAD_HEADER },
	{ "second header byte", "aaab1a0000 ffffffff " UNUSED_4 "1b", FT5406_BAD_HEADER },
	{ "length", "aaaa1b0000 ffffffff " UNUSED_4 "1b", FT5406_BAD_HEADER },
	{ "checksum", "aaaa1a0100 854400f0 " UNUSED_4 "2e", FT5406_BAD_CHECKSUM },
	{ "six fingers", "aaaa1a0600 00000000 00000000 " ZEROES_3 "1c", FT5406_BAD_COUNT },
};

KUNIT_ARRAY_PARAM_DESC(m06, m06_cases, name);

/* From the count register. An error above 0 is the number of further records that are wanted. */
static const struct report_case register_cases[] = {
	{ "nothing", "00" },
	{ "one finger", "01 806400c8", 0, { 1, false, { HELD(0, 100, 200) }, 1 } },
	{ "high bits of the count", "f1 006490c8", 0, { 1, false, { DOWN(9, 100, 200) }, 1 } },
	{ "more fingers than records", "0a 806400c8", 9 },
	{ "lift within the count", "02 80010002ffff 42bc1014", 8 },
	{ "no event", "01 c06400c8", 9 },
	{ "no id", "01 8064f0c8", 9 },
	{ "finger behind a lift and zeroes", "01 406400640000 000000000000 8258112c", 0,
	  { 2, false, { UP(0, 100, 100), HELD(1, 600, 300) }, 1 } },
	{ "stale record", "01 806400c80000 8258112c", 0, { 1, false, { HELD(0, 100, 200) }, 1 } },
	{ "eleven fingers", "0b", FT5406_BAD_COUNT },
	{ "count of 255", "ff", FT5406_BAD_COUNT },
};

KUNIT_ARRAY_PARAM_DESC(registers, register_cases, name);

/* In memory of just the right size, so that KASAN sees a read beyond it */
static const u8 *from_hex(struct kunit *test, const char *hex, size_t *len)
{
	u8 bytes[64], *copy;

	for (*len = 0; *hex; hex = skip_spaces(hex + 2)) {
		char digits[] = { hex[0], hex[1], '\0' };

		KUNIT_ASSERT_EQ(test, kstrtou8(digits, 16, &bytes[(*len)++]), 0);
	}

	copy = kunit_kmalloc(test, *len, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, copy);

	return memcpy(copy, bytes, *len);
}

static void expect_report(struct kunit *test, int error, const struct ft5406_report *report)
{
	const struct report_case *expected = test->param_value;

	KUNIT_ASSERT_EQ(test, error, expected->error);
	if (!error)
		KUNIT_EXPECT_MEMEQ(test, report, &expected->report, sizeof(*report));
}

static void m06_packet_is_parsed(struct kunit *test)
{
	const struct report_case *packet = test->param_value;
	struct ft5406_report report = { .count = 0x55 };
	size_t len;
	const u8 *bytes = from_hex(test, packet->hex, &len);

	KUNIT_ASSERT_EQ(test, len, FT5406_M06_PACKET_LEN);
	expect_report(test, ft5406_parse_m06(bytes, &report), &report);
}

static void m06_packet_shows_any_flipped_bit(struct kunit *test)
{
	struct ft5406_report report;
	u8 packet[FT5406_M06_PACKET_LEN];
	const u8 *good;
	size_t len, bit;

	good = from_hex(test, m06_cases[1].hex, &len);
	for (bit = 0; bit < len * BITS_PER_BYTE; bit++) {
		memcpy(packet, good, sizeof(packet));
		packet[bit / BITS_PER_BYTE] ^= BIT(bit % BITS_PER_BYTE);
		KUNIT_EXPECT_LT(test, ft5406_parse_m06(packet, &report), 0);
	}
}

static void registers_are_parsed(struct kunit *test)
{
	const struct report_case *registers = test->param_value;
	struct ft5406_report report = { .count = 0x55 };
	size_t len;
	const u8 *bytes = from_hex(test, registers->hex, &len);
	size_t records = (len + 1) / FT5406_RECORD_STRIDE;

	KUNIT_ASSERT_EQ(test, len, records ? FT5406_REGISTERS_LEN(records) : 1);
	expect_report(test, ft5406_parse_registers(bytes, records, &report), &report);
}

static const struct identity_case {
	const char *name;
	char reply[FT5406_IDENTITY_LEN + 1];
	enum ft5406_dialect dialect;
	const char *model, *version;
} identity_cases[] = {
	{ "M06", "\273EP0570M06*A0G_110610$", FT5406_M06_IDENTITY, "EP0570M06", "A0G_110610" },
	{ "other lead byte", " ep0700m06*A0G$", FT5406_M06_IDENTITY, "ep0700m06", "A0G" },
	{ "long model", "\273EP0700MLP1*A0G_110610", FT5406_M06_IDENTITY, "EP0700MLP1",
	  "A0G_110610" },
	{ "no version", "\273EP0570M06$", FT5406_M06_IDENTITY, "EP0570M06", "" },
	{ "version not printable", "\273EP0570M06*A\nB$", FT5406_M06_IDENTITY, "EP0570M06", "A" },
	{ "M12", "EP0570M12*A01_170102$", FT5406_M12_IDENTITY, "EP0570M12", "A01_170102" },
	{ "M12 without an end", "EP0aaaaaaaaaaaaaaaaaaa", FT5406_M12_IDENTITY,
	  "EP0aaaaaaaaaaaaaaaaaaa", "" },
	{ "three letters by chance", "\273EP0\200*$" },
	{ "M06 without an end", "\273EP0aaaaaaaaaaaaaaaaaa" },
	{ "zeroes", "" },
	{ "echo", "\273\273\273\273\273\273\273\273\273\273\273" },
};

KUNIT_ARRAY_PARAM_DESC(identity, identity_cases, name);

static void identity_is_parsed(struct kunit *test)
{
	const struct identity_case *expected = test->param_value;
	struct ft5406_identity identity;

	memset(&identity, 'x', sizeof(identity));
	KUNIT_ASSERT_EQ(test, ft5406_parse_identity(expected->reply, &identity), expected->dialect);
	if (expected->dialect == FT5406_NO_IDENTITY)
		return;

	KUNIT_EXPECT_STREQ(test, identity.model, expected->model);
	KUNIT_EXPECT_STREQ(test, identity.version, expected->version);
}

static void echo_is_every_byte_as_written(struct kunit *test)
{
	static const u8 reply[] = { 2, 2, 2, 3 };

	KUNIT_EXPECT_TRUE(test, ft5406_is_echo(reply, 3, 2));
	KUNIT_EXPECT_FALSE(test, ft5406_is_echo(reply, 4, 2));
	KUNIT_EXPECT_FALSE(test, ft5406_is_echo(reply, 3, 9));
}

static struct kunit_case parse_tests[] = {
	KUNIT_CASE_PARAM(m06_packet_is_parsed, m06_gen_params),
	KUNIT_CASE(m06_packet_shows_any_flipped_bit),
	KUNIT_CASE_PARAM(registers_are_parsed, registers_gen_params),
	KUNIT_CASE_PARAM(identity_is_parsed, identity_gen_params),
	KUNIT_CASE(echo_is_every_byte_as_written),
	{ }
};

static struct kunit_suite parse_suite = {
	.name = "ft5406-parse",
	.test_cases = parse_tests,
};

kunit_test_suite(parse_suite);
