// SPDX-License-Identifier: GPL-2.0-only
/* What is on the screen: fingers, scanned 80 times a second, or frames given byte by byte. */

#include "ft5406.h"

#define TOUCH_SCAN_NS	(NSEC_PER_SEC / 80)

static u8 *sim_touch_put_record(struct sim_touch *touch, u8 *record, unsigned int id, u8 event)
{
	const struct sim_finger *finger = &touch->fingers[id];
	bool bare = touch->firmware == TOUCH_M06_DATASHEET;

	record[0] = (bare ? 0 : event << 6) | finger->x >> 8;
	record[1] = finger->x;
	record[2] = (bare ? 0 : id << 4) | finger->y >> 8;
	record[3] = finger->y;

	return record + (sim_touch_is_m06(touch) ? 4 : 6);
}

/* Fingers come first, and lifts after them, beyond the count. Gives whether there was any. */
bool sim_touch_encode(struct sim_touch *touch)
{
	bool m06 = sim_touch_is_m06(touch), bare = touch->firmware == TOUCH_M06_DATASHEET;
	u8 *frame = touch->frame, *record = frame + (m06 ? 5 : 3);
	unsigned int id, count = 0, lifts = 0;

	memset(frame, bare ? 0 : 0xff, TOUCH_FRAME_LEN);

	for (id = 0; id < ARRAY_SIZE(touch->fingers); id++) {
		if (touch->fingers[id].present) {
			record = sim_touch_put_record(touch, record, id,
						      touch->fingers[id].reported ? 2 : 0);
			count++;
		}
	}
	for (id = 0; id < ARRAY_SIZE(touch->fingers); id++) {
		if (touch->fingers[id].reported && !touch->fingers[id].present) {
			if (!bare)
				record = sim_touch_put_record(touch, record, id, 1);
			lifts++;
		}
		touch->fingers[id].reported = touch->fingers[id].present;
	}

	if (m06) {
		memcpy(frame, ((u8[]){ 0xaa, 0xaa, 26, count, 0 }), 5);
		frame[25] = 0;
		for (id = 0; id < 25; id++)
			frame[25] ^= frame[id];
	} else {
		memcpy(frame, ((u8[]){ 0, 0, count }), 3);
	}

	return count || lifts;
}

static enum hrtimer_restart sim_touch_scan(struct hrtimer *timer)
{
	struct sim_touch *touch = container_of(timer, struct sim_touch, scan_timer);

	guard(sim)();

	if (!sim_touch_is_running(touch) || !sim_touch_encode(touch))
		return HRTIMER_NORESTART;

	sim_touch_interrupt(touch);
	hrtimer_forward_now(timer, TOUCH_SCAN_NS);
	return HRTIMER_RESTART;
}

/* "id:x,y id:x,y ..." */
static int sim_touch_place(struct sim_touch *touch, char *list)
{
	unsigned int id, x, y;
	char *finger;

	guard(sim)();

	for (id = 0; id < ARRAY_SIZE(touch->fingers); id++)
		touch->fingers[id].present = false;

	while ((finger = strsep(&list, " "))) {
		if (sscanf(finger, "%u:%u,%u", &id, &x, &y) != 3 ||
		    id >= ARRAY_SIZE(touch->fingers))
			return -EINVAL;

		touch->fingers[id].present = true;
		touch->fingers[id].x = x;
		touch->fingers[id].y = y;
	}

	return 0;
}

/* Spaces may stand between bytes, and the bytes that are not given are all ones. */
static int sim_touch_load(u8 *frame, const char *hex)
{
	const u8 *end = frame + TOUCH_FRAME_LEN;

	memset(frame, 0xff, TOUCH_FRAME_LEN);

	for (; hex && *hex; hex = skip_spaces(hex + 2))
		if (frame == end || hex2bin(frame++, hex, 1))
			return -EINVAL;

	return 0;
}

/*
 *   fingers LIST     these stay on the screen
 *   later MS LIST    the same, after a while
 *   scan-once LIST   one report of these, and then silence
 *   frame HEX        one report, byte by byte
 *   garbage HEX      the report after each reset
 *   edge             an interrupt with nothing behind it
 *   dip MS           the power fails for so long
 *   shutdown         the driver hears that the system is going down
 */
int sim_touch_command(struct sim_unit *unit, char *arguments)
{
	const char *verb = strsep(&arguments, " ");
	struct sim_touch *touch = unit->touch;
	unsigned int delay_ms = 0;
	int ret;

	if (!strcmp(verb, "shutdown"))
		return sim_touch_shutdown(unit);

	if (!strcmp(verb, "edge")) {
		scoped_guard(sim)
			sim_touch_interrupt(touch);
		return 0;
	}

	hrtimer_cancel(&touch->scan_timer);

	if (!strcmp(verb, "later") &&
	    (!arguments || kstrtouint(strsep(&arguments, " "), 10, &delay_ms)))
		return -EINVAL;

	if (!strcmp(verb, "fingers") || delay_ms) {
		ret = sim_touch_place(touch, arguments);
		hrtimer_start(&touch->scan_timer, MS(delay_ms), HRTIMER_MODE_REL);
		return ret;
	}

	if (!strcmp(verb, "scan-once")) {
		ret = sim_touch_place(touch, arguments);
		scoped_guard(sim) {
			sim_touch_encode(touch);
			sim_touch_interrupt(touch);
		}
		return ret;
	}

	guard(sim)();

	if (!strcmp(verb, "garbage")) {
		touch->has_garbage = true;
		return sim_touch_load(touch->garbage, arguments);
	}
	if (!strcmp(verb, "dip") && arguments && !kstrtouint(arguments, 10, &delay_ms)) {
		sim_touch_dip(touch, delay_ms);
		return 0;
	}
	if (strcmp(verb, "frame"))
		return -EINVAL;

	sim_touch_interrupt(touch);
	return sim_touch_load(touch->frame, arguments);
}

void sim_touch_fingers_init(struct sim_touch *touch)
{
	sim_timer_init(&touch->scan_timer, sim_touch_scan);
}
