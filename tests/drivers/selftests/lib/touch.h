/* SPDX-License-Identifier: GPL-2.0-only */
/* The current unit's FT5406: boards to put it on, its fingers, and a client of its events. */
#ifndef TFT_TEST_TOUCH_H
#define TFT_TEST_TOUCH_H

#include <linux/input.h>
#include <sys/types.h>

#include "util.h"

#define TOUCH_DRIVER	"ft5406"
#define TOUCH_NODE	"i2c/touch@38"
#define TOUCH_PROVIDERS	"gpio touch-iovcc touch-vcc"
#define TOUCH_NETS	"touch.IOVCC touch.VCC touch.RST touch.WAKE"
#define TOUCH_SLOTS	10

#define TOUCH_REPAIR_MS	200	/* the longest that a lost lift may last */
#define TOUCH_DOZE_MS	2500	/* after which a closed device may have gone to sleep */
#define TOUCH_GIVE_UP_MS 3100	/* by which a silent chip has been reset */
#define TOUCH_RESET_MS	3500	/* from one reset of a dead chip to the next */

/* STOCK is an 800 x 480 panel, and the others are 1408 x 1024. */
enum touch_firmware { M06, M06_DATASHEET, M09, M12, STOCK, TOUCH_FIRMWARES };
enum touch_ailment { HEALTHY, NAK, ECHO_ONLY };

/* How a board differs from one with every line, and an edge interrupt */
enum touch_board {
	POLLED = 1,
	LEVEL = 2,
	NO_RESET = 4,
	NO_WAKE = 8,
	NO_SUPPLIES = 16,
	WAKEUP_SOURCE = 32,
	MAINLINE = 64,		/* edt-ft5x06 drives it */
	IDLE_OFF = 128,
	LINE_FOLLOWS_TOUCH = 256,
	WRONG_LEVEL = 512,	/* IRQ_TYPE_LEVEL_HIGH, as in some mainline trees */
	HELD_LEVEL = LEVEL | LINE_FOLLOWS_TOUCH,
	NO_LINES = NO_RESET | NO_WAKE | NO_SUPPLIES,
};

/* The steps to events. Tests edit the device tree and the chip after the first. */
void touch_wire(enum touch_firmware firmware, unsigned int board);
void touch_plug(void);		/* again for a new device, after more edits */
void touch_open(void);
void touch_start(enum touch_firmware firmware, unsigned int board);	/* all three */
void touch_close(void);

/* Takes it all away, and gives the rules broken, nets left high and unread complaints. */
char *touch_dismantle(void);

int touch_fd(void);
char *touch_device(void);
char *touch_sysfs(const char *file);
char *touch_debugfs(const char *file);
char *touch_input_sysfs(const char *file);
long long touch_count(const char *file);	/* a number in sysfs */
int touch_register(int reg);			/* as the chip holds it */
struct input_absinfo touch_axis(int code);

/* The driver's warnings and errors since the last call */
char *touch_complaints(void);
bool touch_complained_once(const char *words);
bool touch_refused(const char *words);

/*
 * The events since the last call, such as "+0:100,200 1:7,8; -0;". Each frame ends in a
 * semicolon, and in it a slot is pressed (+), moved or released (-). Any event that is out of
 * range, out of order or at odds with the others ends the test.
 */
char *touch_events(void);
char *touch_events_after(unsigned int ms);
char *touch_held(void);				/* "0:100,200 1:7,8", after those events */
long long touch_event_time(void);		/* of their last frame */

/*
 * These change what the chip says, and give the events that follow.
 * @fingers is "id:x,y ...", and @hex may have spaces. Each of @records is four bytes.
 */
char *touch_fingers(const char *fingers);	/* which stay, and are reported over and over */
char *touch_scan(const char *fingers);		/* one report of them */
char *touch_frame(const char *hex);		/* an M06 packet, or the registers from 0 */
char *touch_report(int count, const char *records);	/* framed for the firmware */

/* Whether a tap arrives, and nothing else */
bool touch_works(void);

/* Transfers during the next @ms */
long long touch_traffic(unsigned int ms);

/* A process that reads a file over and over, whether or not it is there, until it is stopped */
pid_t touch_start_reader(const char *path);
void touch_stop_reader(pid_t reader);

#endif
