// SPDX-License-Identifier: GPL-2.0-only
/* Sets up the input device and its axes, and turns reports into multi-touch events. */

#include <linux/property.h>

#include "common/property.h"
#include "ft5406.h"

/* About 2 mm; not from a datasheet. If a DOWN and an UP are this close, the position is real. */
#define FT5406_TAP_STEPS	24

/* ETMV570G2DHU datasheet, 1.3 and 2.2 */
#define FT5406_EDT_MODEL	"EP0570M06"
#define FT5406_EDT_WIDTH_UM	116570
#define FT5406_EDT_HEIGHT_UM	88770

/* M06 can report a wrong position with DOWN, so on M06 a finger is pressed by its next report. */
static bool ft5406_trusts_down(const struct ft5406 *ts)
{
	return !ft5406_is_m06(ts);
}

static bool ft5406_on_panel(const struct ft5406 *ts, const struct ft5406_contact *contact)
{
	return contact->x <= ts->limit_x && contact->y <= ts->limit_y;
}

/* Only a bad contact is dropped, not its whole report. @ids collects the report's ids. */
static bool ft5406_contact_is_valid(struct ft5406 *ts, const struct ft5406_contact *contact,
				    unsigned long *ids)
{
	bool wide = contact->x > ts->limit_x;

	if (contact->id >= ts->input->mt->num_slots ||
	    (contact->event != FT5406_UP && ids && __test_and_set_bit(contact->id, ids))) {
		ft5406_drop(ts, FT5406_ID_ERRORS, notice, "a finger has bad id %u", contact->id);
		return false;
	}

	if (ft5406_on_panel(ts, contact) || contact->event == FT5406_UP ||
	    (contact->event == FT5406_DOWN && !ft5406_trusts_down(ts)))
		return true;

	ft5406_drop(ts, FT5406_RANGE_ERRORS, warn, "a finger at %u is beyond touchscreen-size-%c",
		    wide ? contact->x : contact->y, wide ? 'x' : 'y');
	return false;
}

static struct input_mt_pos ft5406_position(struct ft5406 *ts, const struct ft5406_contact *contact)
{
	const struct input_absinfo *x = &ts->input->absinfo[ABS_MT_POSITION_X];
	const struct input_absinfo *y = &ts->input->absinfo[ABS_MT_POSITION_Y];
	struct input_mt_pos position;

	touchscreen_set_mt_pos(&position, &ts->properties,
			       min_t(unsigned int, contact->x, ts->properties.max_x),
			       min_t(unsigned int, contact->y, ts->properties.max_y));
	position.x = clamp_t(int, position.x, x->minimum, x->maximum);
	position.y = clamp_t(int, position.y, y->minimum, y->maximum);

	return position;
}

/* The input core releases the slots that this leaves out. */
static void ft5406_emit(struct ft5406 *ts, ktime_t time)
{
	struct input_dev *input = ts->input;
	unsigned int slot;

	/* A timed read may have overtaken the interrupt, and timestamps must not go backwards. */
	ts->frame_time = max(time, ts->frame_time);
	input_set_timestamp(input, ts->frame_time);

	for (slot = 0; slot < FT5406_CONTACTS; slot++) {
		const struct ft5406_finger *finger = &ts->fingers[slot];
		struct input_mt_pos position;

		if (finger->phase == FT5406_ABSENT ||
		    (finger->phase == FT5406_NEW && !ft5406_trusts_down(ts)))
			continue;

		position = ft5406_position(ts, &finger->contact);
		input_mt_slot(input, slot);
		input_mt_report_slot_state(input, MT_TOOL_FINGER, true);
		input_report_abs(input, ABS_MT_POSITION_X, position.x);
		input_report_abs(input, ABS_MT_POSITION_Y, position.y);
	}

	input_mt_sync_frame(input);
	input_sync(input);
}

static bool ft5406_is_tap(struct ft5406 *ts, const struct ft5406_finger *finger,
			  const struct ft5406_contact *up)
{
	return finger->phase == FT5406_NEW && !ft5406_trusts_down(ts) &&
	       ft5406_on_panel(ts, up) && abs(finger->contact.x - up->x) <= FT5406_TAP_STEPS &&
	       abs(finger->contact.y - up->y) <= FT5406_TAP_STEPS;
}

/* A short tap or a missed release needs a frame of its own, before the frame of this report. */
static void ft5406_catch_up(struct ft5406 *ts, const struct ft5406_contact *contact, ktime_t time)
{
	struct ft5406_finger *finger = &ts->fingers[contact->id];

	if (contact->event == FT5406_UP && ft5406_is_tap(ts, finger, contact)) {
		finger->phase = FT5406_HELD;
		finger->contact = *contact;
		ft5406_emit(ts, time);
	} else if (contact->event == FT5406_DOWN && finger->phase == FT5406_HELD) {
		/* The id is used again, so we missed a release. */
		finger->phase = FT5406_ABSENT;
		ft5406_emit(ts, time);
	}
}

void ft5406_input_report(struct ft5406 *ts, const struct ft5406_report *report, bool may_press,
			 ktime_t time)
{
	struct ft5406_finger fingers[FT5406_CONTACTS] = { };
	const struct ft5406_contact *contacts[FT5406_CONTACTS];
	struct input_mt_pos positions[FT5406_CONTACTS];
	unsigned int count = 0, i;
	int slots[FT5406_CONTACTS];
	unsigned long ids = 0;

	for (i = 0; i < report->count; i++) {
		const struct ft5406_contact *contact = &report->contacts[i];

		if (!ft5406_contact_is_valid(ts, contact, report->anonymous ? NULL : &ids))
			continue;

		ft5406_catch_up(ts, contact, time);
		if (contact->event == FT5406_UP)
			continue;

		positions[count] = ft5406_position(ts, contact);
		slots[count] = contact->id;
		contacts[count++] = contact;
	}

	if (report->anonymous)
		input_mt_assign_slots(ts->input, slots, positions, count, 0);

	/* Matching by position finds no slot for some points that are equally near. */
	for (i = 0; i < count; i++) {
		if (slots[i] >= 0 && (may_press || ts->fingers[slots[i]].phase != FT5406_ABSENT))
			fingers[slots[i]] = (struct ft5406_finger){
				contacts[i]->event == FT5406_DOWN ? FT5406_NEW : FT5406_HELD,
				*contacts[i],
			};
		else
			ft5406_drop(ts, FT5406_GARBAGE_REPORTS, notice,
				    "ignoring a new finger that has no interrupt or no slot");
	}

	memcpy(ts->fingers, fingers, sizeof(fingers));
	ft5406_emit(ts, time);
}

bool ft5406_input_touched(const struct ft5406 *ts)
{
	return memchr_inv(ts->fingers, 0, sizeof(ts->fingers));
}

void ft5406_input_release(struct ft5406 *ts)
{
	static const struct ft5406_report nothing;

	if (ft5406_input_touched(ts))
		ft5406_input_report(ts, &nothing, false, ktime_get());
}

struct ft5406_axis {
	unsigned int code;
	const char *size, *min, *fuzz, *mm;
};

/* touchscreen_parse_properties() accepts any value, so check the properties here first. */
static int ft5406_axis_init(struct ft5406 *ts, const struct ft5406_axis *axis, u32 electrodes,
			    u32 um, u16 *limit)
{
	const u32 most = FT5406_MAX_COORDINATE + 1;
	u32 chip_size = electrodes * FT5406_STEPS_PER_ELECTRODE;
	struct device *dev = &ts->client->dev;
	u32 size = chip_size ? chip_size : most;
	u32 min = 0, fuzz, mm = 0;
	int ret;

	ret = tft_read_u32(dev, axis->size, 2, most, &size);
	if (ret < 0)
		return ret;

	ret = tft_read_u32(dev, axis->min, 0, size - 2, &min);
	if (ret < 0)
		return ret;

	ret = tft_read_u32(dev, axis->fuzz, 0, size - 1, &fuzz);
	if (ret < 0)
		return ret;

	ret = tft_read_u32(dev, axis->mm, 1, most, &mm);
	if (ret < 0)
		return ret;

	if (size < chip_size)
		dev_warn(dev, "%s is %u, but the chip has %u steps, which are not scaled\n",
			 axis->size, size, chip_size);

	input_set_abs_params(ts->input, axis->code, 0, size - 1, 0, 0);

	/* Without a size, we do not know how many steps these millimetres span. */
	if (mm && (chip_size || device_property_present(dev, axis->size)))
		input_abs_set_res(ts->input, axis->code, DIV_ROUND_CLOSEST(size - min, mm));
	else if (um)
		input_abs_set_res(ts->input, axis->code, DIV_ROUND_CLOSEST(chip_size * 1000, um));

	/* A finger at the edge may be reported slightly outside. It is clamped, not dropped. */
	*limit = max(size, chip_size) + FT5406_STEPS_PER_ELECTRODE;
	return 0;
}

int ft5406_input_init(struct ft5406 *ts)
{
	static const struct ft5406_axis x = {
		ABS_MT_POSITION_X, "touchscreen-size-x", "touchscreen-min-x", "touchscreen-fuzz-x",
		"touchscreen-x-mm",
	}, y = {
		ABS_MT_POSITION_Y, "touchscreen-size-y", "touchscreen-min-y", "touchscreen-fuzz-y",
		"touchscreen-y-mm",
	};
	bool is_edt = !strcmp(ts->identity.model, FT5406_EDT_MODEL);
	struct device *dev = &ts->client->dev;
	int error;

	ts->input = devm_input_allocate_device(dev);
	if (!ts->input)
		return -ENOMEM;

	/* The name omits the model, which stock firmware may change at each power-on. */
	ts->input->name = "FT5406 Touchscreen";
	ts->input->id.bustype = BUS_I2C;
	input_set_drvdata(ts->input, ts);

	input_alloc_absinfo(ts->input);
	if (!ts->input->absinfo)
		return -ENOMEM;

	error = ft5406_axis_init(ts, &x, ts->electrodes_x, is_edt ? FT5406_EDT_WIDTH_UM : 0,
				 &ts->limit_x);
	if (error)
		return error;

	error = ft5406_axis_init(ts, &y, ts->electrodes_y, is_edt ? FT5406_EDT_HEIGHT_UM : 0,
				 &ts->limit_y);
	if (error)
		return error;

	if (!ts->electrodes_x &&
	    !(device_property_present(dev, x.size) && device_property_present(dev, y.size)))
		dev_warn(dev, "the firmware does not report its range; set %s and %s\n", x.size,
			 y.size);

	touchscreen_parse_properties(ts->input, true, &ts->properties);

	ts->max_contacts = ft5406_is_m06(ts) ? FT5406_M06_CONTACTS : FT5406_CONTACTS;
	if (tft_read_u32(dev, "focaltech,max-contacts", 1, ts->max_contacts, &ts->max_contacts) < 0)
		return -EINVAL;

	return input_mt_init_slots(ts->input, ts->max_contacts,
				   INPUT_MT_DIRECT | INPUT_MT_DROP_UNUSED | INPUT_MT_TRACK);
}
