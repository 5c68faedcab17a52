// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>

#include "dt.h"
#include "kernel.h"
#include "sim.h"
#include "touch.h"

#define FIRST_BUS	20
#define IRQ_LEVEL_HIGH	4
#define IRQ_LEVEL_LOW	8
#define FRAME_LEN	64
#define M06_LEN		26

struct slot {
	int id, x, y;
	bool pressed, moved, released;		/* in the frame so far */
};

static struct touch {
	enum touch_firmware firmware;
	unsigned int board;
	bool plugged, opened;

	int fd;
	struct input_absinfo x, y;
	struct slot slots[TOUCH_SLOTS];
	int slot;
	int pointer_x, pointer_y, button;
	long long time;
} touches[2];

static struct touch *this_touch(void)
{
	return &touches[sim_unit];
}

static void touch_unwire(const char *property, const char *net)
{
	dt_delete(TOUCH_NODE, property);
	sim("strap %s 1", net);
}

void touch_wire(enum touch_firmware firmware, unsigned int board)
{
	*this_touch() = (struct touch){ .firmware = firmware, .board = board };
	sim_put("touch/firmware", firmware);

	if (firmware == STOCK) {
		dt_cells(TOUCH_NODE, "touchscreen-size-x", "800");
		dt_cells(TOUCH_NODE, "touchscreen-size-y", "480");
	}
	if (board & POLLED)
		dt_delete(TOUCH_NODE, "interrupts");
	if (board & LEVEL)
		dt_cells(TOUCH_NODE, "interrupts", "0 %d", IRQ_LEVEL_LOW);
	if (board & WRONG_LEVEL)
		dt_cells(TOUCH_NODE, "interrupts", "0 %d", IRQ_LEVEL_HIGH);
	if (board & NO_RESET)
		touch_unwire("reset-gpios", "touch.RST");
	if (board & NO_WAKE)
		touch_unwire("wake-gpios", "touch.WAKE");
	if (board & NO_SUPPLIES) {
		touch_unwire("iovcc-supply", "touch.IOVCC");
		touch_unwire("vcc-supply", "touch.VCC");
	}
	if (board & WAKEUP_SOURCE)
		dt_flag(TOUCH_NODE, "wakeup-source");
	if (board & IDLE_OFF)
		dt_flag(TOUCH_NODE, "focaltech,power-off-when-idle");
	sim_put("touch/line_follows_touch", !!(board & LINE_FOLLOWS_TOUCH));
	if (board & MAINLINE) {
		dt_strings(TOUCH_NODE, "compatible", "edt,edt-ft5406");
		if (!exists("/sys/module/edt_ft5x06"))
			run("modprobe edt-ft5x06");
	}
}

void touch_plug(void)
{
	if (this_touch()->plugged)
		sim_unplug("i2c");
	else
		sim_plug(TOUCH_PROVIDERS);

	this_touch()->plugged = true;
	sim_plug("i2c");
}

int touch_fd(void)
{
	return this_touch()->fd;
}

struct input_absinfo touch_axis(int code)
{
	struct input_absinfo axis;

	if (ioctl(touch_fd(), EVIOCGABS(code), &axis))
		fail("there is no axis %d: %m", code);

	return axis;
}

/* Only changes are sent, so a client starts from the positions that the kernel remembers. */
static void touch_learn_slots(struct touch *touch)
{
	int x[1 + TOUCH_SLOTS] = { ABS_MT_POSITION_X }, y[1 + TOUCH_SLOTS] = { ABS_MT_POSITION_Y };

	if (ioctl(touch->fd, EVIOCGMTSLOTS(sizeof(x)), x) ||
	    ioctl(touch->fd, EVIOCGMTSLOTS(sizeof(y)), y))
		fail("cannot read the slots: %m");

	for (int i = 0; i < TOUCH_SLOTS; i++)
		touch->slots[i] = (struct slot){ .id = -1, .x = x[1 + i], .y = y[1 + i] };

	touch->slot = touch_axis(ABS_MT_SLOT).value;
	touch->pointer_x = touch_axis(ABS_X).value;
	touch->pointer_y = touch_axis(ABS_Y).value;
	touch->button = 0;
}

void touch_open(void)
{
	const char *node = first_match(text("%s/input/input*/event*", touch_device()));
	struct touch *touch = this_touch();

	if (!node)
		fail("there is no input device: %s", touch_complaints());

	touch->fd = open_file(text("/dev/input/%s", basename(node)), O_RDONLY | O_NONBLOCK);
	touch->opened = true;
	touch->x = touch_axis(ABS_MT_POSITION_X);
	touch->y = touch_axis(ABS_MT_POSITION_Y);
	touch_learn_slots(touch);
}

void touch_start(enum touch_firmware firmware, unsigned int board)
{
	touch_wire(firmware, board);
	touch_plug();
	touch_open();

	/* A polled chip is believed once it has been seen idle. */
	if (board & POLLED)
		sleep_ms(200);
}

void touch_close(void)
{
	if (this_touch()->opened)
		close(touch_fd());

	this_touch()->opened = false;
}

/* The lines of a chip that keeps its power stay as they are. */
static char *touch_left_high(unsigned int board)
{
	if (board & NO_SUPPLIES)
		return "";

	return text("%s%s%s", board & NO_RESET ? "" : sim_high_nets("touch.RST"),
		    board & NO_WAKE ? "" : sim_high_nets("touch.WAKE"),
		    sim_high_nets("touch.IOVCC touch.VCC"));
}

char *touch_dismantle(void)
{
	struct touch *touch = this_touch();
	char *complaints, *high;

	touch_close();
	if (exists(platform_device("i2c")))
		sim_unplug("i2c");

	/* Mainline is not ours to judge. */
	if (touch->board & MAINLINE)
		return "";

	complaints = strdupa(touch_complaints());
	high = touch_left_high(touch->board);
	return text("%s%s%s", sim_violations(), high, complaints);
}

char *touch_device(void)
{
	if (exists("/proc/device-tree/tft-sim"))
		return first_match("/sys/bus/i2c/devices/*-0038") ?: "(no device)";

	return text("/sys/bus/i2c/devices/%d-0038", FIRST_BUS + sim_unit);
}

char *touch_sysfs(const char *file)
{
	return text("%s/%s", touch_device(), file);
}

char *touch_debugfs(const char *file)
{
	return text("/sys/kernel/debug/ft5406-%d-0038/%s", FIRST_BUS + sim_unit, file);
}

char *touch_input_sysfs(const char *file)
{
	return first_match(text("%s/input/input*/%s", touch_device(), file)) ?: "(no input device)";
}

long long touch_count(const char *file)
{
	return read_number(touch_sysfs(file));
}

int touch_register(int reg)
{
	return read_field(sim_path("touch/registers"), text("%02x", reg));
}

char *touch_complaints(void)
{
	char *found = klog_complaints(TOUCH_DRIVER);

	klog_start();
	return found;
}

bool touch_complained_once(const char *words)
{
	const char *complaints = touch_complaints();

	if (count_lines(complaints) == 1 && strstr(complaints, words))
		return true;

	fprintf(stderr, "# wanted one line with \"%s\", and got: %s\n", words, complaints);
	return false;
}

bool touch_refused(const char *words)
{
	bool refused = device_refused(touch_device(), TOUCH_DRIVER, words);

	klog_start();
	return refused;
}

static int within(const struct input_absinfo *axis, int value)
{
	if (value < axis->minimum || value > axis->maximum)
		fail("%d is outside %d..%d", value, axis->minimum, axis->maximum);

	return value;
}

static void touch_take_axis(struct touch *touch, int code, int value)
{
	static const struct input_absinfo slots = { .maximum = TOUCH_SLOTS - 1 };
	struct slot *slot = &touch->slots[touch->slot];

	switch (code) {
	case ABS_MT_SLOT:
		touch->slot = within(&slots, value);
		break;
	case ABS_MT_TRACKING_ID:
		slot->pressed |= value >= 0;
		slot->released |= value < 0;
		slot->id = value;
		break;
	case ABS_MT_POSITION_X:
		slot->x = within(&touch->x, value);
		slot->moved = true;
		break;
	case ABS_MT_POSITION_Y:
		slot->y = within(&touch->y, value);
		slot->moved = true;
		break;
	case ABS_X:
		touch->pointer_x = within(&touch->x, value);
		break;
	case ABS_Y:
		touch->pointer_y = within(&touch->y, value);
		break;
	default:
		fail("an event on axis %d", code);
	}
}

/* Single-touch clients get a button for any finger, and the position of the oldest. */
static void touch_check_pointer(const struct touch *touch)
{
	const struct slot *oldest = NULL;

	for (const struct slot *slot = touch->slots; slot < touch->slots + TOUCH_SLOTS; slot++)
		if (slot->id >= 0 && (!oldest || (short)(slot->id - oldest->id) < 0))
			oldest = slot;

	if (touch->button != !!oldest)
		fail("BTN_TOUCH is %d with the fingers \"%s\"", touch->button, touch_held());
	if (oldest && (oldest->x != touch->pointer_x || oldest->y != touch->pointer_y))
		fail("the pointer is not under the oldest of \"%s\"", touch_held());
}

static void touch_end_frame(struct touch *touch, FILE *story, long long time)
{
	bool changed = false;

	for (int i = 0; i < TOUCH_SLOTS; i++) {
		struct slot *slot = &touch->slots[i];

		if (slot->pressed || slot->moved)
			fprintf(story, " %s%d:%d,%d", slot->pressed ? "+" : "", i, slot->x,
				slot->y);
		if (slot->released)
			fprintf(story, " -%d", i);

		changed |= slot->pressed || slot->moved || slot->released;
		*slot = (struct slot){ .id = slot->id, .x = slot->x, .y = slot->y };
	}

	/* Before a suspend the input core lets go of the button in a frame of its own. */
	if (!changed)
		return;

	if (time < touch->time)
		fail("time goes back by %lld ns", touch->time - time);

	touch->time = time;
	touch_check_pointer(touch);
	fputs(";", story);
}

/* evdev drops what is queued if its clock is changed, so the times are converted here. */
static long long monotonic_time(const struct input_event *event)
{
	static long long offset;
	struct timespec real;

	if (!offset) {
		clock_gettime(CLOCK_REALTIME, &real);
		offset = MS(real.tv_sec * 1000LL) + real.tv_nsec - now_ns();
	}

	return MS(event->input_event_sec * 1000LL) + event->input_event_usec * 1000LL - offset;
}

char *touch_events(void)
{
	struct touch *touch = this_touch();
	struct input_event events[64], *event;
	char *written, *result;
	ssize_t got;
	size_t size;
	FILE *story = open_memstream(&written, &size);

	while ((got = read(touch->fd, events, sizeof(events))) > 0) {
		for (event = events; event < events + got / sizeof(*events); event++) {
			if (event->type == EV_ABS)
				touch_take_axis(touch, event->code, event->value);
			else if (event->type == EV_KEY && event->code == BTN_TOUCH)
				touch->button = event->value;
			else if (event->type == EV_SYN && event->code == SYN_REPORT)
				touch_end_frame(touch, story, monotonic_time(event));
			else
				fail("an event of type %d, code %d", event->type, event->code);
		}
	}

	fclose(story);
	result = text("%s", written + !!size);
	free(written);
	return result;
}

char *touch_events_after(unsigned int ms)
{
	sleep_ms(ms);

	return touch_events();
}

char *touch_held(void)
{
	const struct slot *slots = this_touch()->slots;
	char *held = "";

	for (int i = 0; i < TOUCH_SLOTS; i++)
		if (slots[i].id >= 0)
			held = text("%s%s%d:%d,%d", held, *held ? " " : "", i, slots[i].x,
				    slots[i].y);

	return held;
}

long long touch_event_time(void)
{
	return this_touch()->time;
}

static unsigned int touch_latency_ms(void)
{
	return this_touch()->board & POLLED ? 70 : 10;
}

char *touch_fingers(const char *fingers)
{
	sim("touch fingers %s", fingers);

	return touch_events_after(touch_latency_ms() + 25);
}

char *touch_scan(const char *fingers)
{
	sim("touch scan-once %s", fingers);

	return touch_events_after(touch_latency_ms());
}

char *touch_frame(const char *hex)
{
	sim("touch frame %s", hex);

	return touch_events_after(touch_latency_ms());
}

static char *touch_send(const __u8 *frame, size_t len)
{
	char hex[2 * FRAME_LEN + 1] = "";

	for (size_t i = 0; i < len; i++)
		sprintf(hex + 2 * i, "%02x", frame[i]);

	return touch_frame(hex);
}

static size_t from_hex(const char *hex, __u8 bytes[FRAME_LEN])
{
	size_t len = 0;
	int used;

	for (; len < FRAME_LEN && sscanf(hex, " %2hhx%n", &bytes[len], &used) == 1; hex += used)
		len++;

	return len;
}

char *touch_report(int count, const char *records)
{
	__u8 bytes[FRAME_LEN], frame[FRAME_LEN];
	size_t len = from_hex(records, bytes);

	memset(frame, this_touch()->firmware == M06_DATASHEET ? 0 : 0xff, sizeof(frame));

	if (this_touch()->firmware > M06_DATASHEET) {
		memcpy(frame, (__u8[]){ 0, 0, count }, 3);
		for (size_t i = 0; i < len; i++)
			frame[3 + i / 4 * 6 + i % 4] = bytes[i];
		return touch_send(frame, sizeof(frame));
	}

	memcpy(frame, (__u8[]){ 0xaa, 0xaa, M06_LEN, count, 0 }, 5);
	memcpy(frame + 5, bytes, len);
	frame[M06_LEN - 1] = 0;
	for (int i = 0; i < M06_LEN - 1; i++)
		frame[M06_LEN - 1] ^= frame[i];

	return touch_send(frame, M06_LEN);
}

bool touch_works(void)
{
	char *down = touch_fingers("0:321,123");
	char *tap = text("%s %s", down, touch_fingers(""));

	if (!strcmp(tap, "+0:321,123; -0;"))
		return true;

	fprintf(stderr, "# a tap gave \"%s\"\n", tap);
	return false;
}

long long touch_traffic(unsigned int ms)
{
	long long before = sim_get("touch/transfers");

	sleep_ms(ms);
	return sim_get("touch/transfers") - before;
}

pid_t touch_start_reader(const char *path)
{
	pid_t reader = fork();
	char bytes[1024];

	if (reader < 0)
		fail("cannot fork: %m");
	if (reader)
		return reader;

	/* It must neither outlive a test that fails, nor keep the test's input device open. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	touch_close();

	for (;; sleep_ms(50)) {
		int fd = open(path, O_RDONLY);

		while (read(fd, bytes, sizeof(bytes)) > 0)
			;
		close(fd);
	}
}

void touch_stop_reader(pid_t reader)
{
	int status;

	kill(reader, SIGTERM);
	if (waitpid(reader, &status, 0) < 0 || !WIFSIGNALED(status) || WTERMSIG(status) != SIGTERM)
		fail("a reader has died");
}
