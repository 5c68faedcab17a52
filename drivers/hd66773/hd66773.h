/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66773_H
#define HD66773_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "bus/hd66773-bus.h"
#include "common/resource.h"
#include "hd66773-config.h"
#include "hd66773-gram.h"

struct backlight_device;
struct drm_minor;
struct drm_pending_vblank_event;
struct seq_buf;

enum hd66773_state {
	HD66773_OFF,
	HD66773_STANDBY,	/* the oscillator is stopped, and GRAM may be lost */
	HD66773_ASLEEP,		/* GRAM is kept, and the bus must be idle */
	HD66773_READY,		/* the chip is initialised, and the display is off */
	HD66773_SHOWING,
};

struct hd66773_supply {
	struct tft_supply rail;
	struct notifier_block notifier;
	struct hd66773_panel *panel;
};

struct hd66773_panel {
	struct device *dev;
	struct hd66773_bus *bus;
	struct hd66773_config *config;
	struct hd66773_supply vcc;
	struct hd66773_supply vci;
	struct gpio_desc *reset;	/* 1: in reset */
	struct backlight_device *backlight;

	enum hd66773_state state;
	bool needs_reset;		/* the registers and GRAM can no longer be trusted */
	ktime_t settled;		/* when the LCD voltages are stable */
};

struct hd66773_vblank {
	struct hrtimer timer;
	spinlock_t lock;		/* protects the members below */
	ktime_t epoch;			/* when frame number @first began */
	u32 first;
	u32 period_ns;
	bool enabled;
};

/* The debugfs file of one setting */
struct hd66773_setting_file {
	struct hd66773 *hd;
	const struct hd66773_setting *setting;
};

#define HD66773_REPORT_SIZE	256

struct hd66773 {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct hd66773_vblank vblank;
	struct hd66773_setting_file setting_files[HD66773_SETTINGS];

	/* The bus, supplies and frames are freed at unbind, so use them inside hd66773_enter(). */
	struct mutex lock;		/* protects the members below */
	struct hd66773_config config;
	struct hd66773_panel panel;
	struct hd66773_gram gram;
	bool active;			/* the CRTC is on */
	bool stopping;			/* for suspend or shutdown, not for blanking */
	bool shut_down;			/* the module must stay off */
	u64 updates;
	u64 errors;
	char report[HD66773_REPORT_SIZE];	/* from the last self-test */
	u32 line_buffer[256];		/* so that the format helpers allocate nothing */
};

static inline struct hd66773 *to_hd66773(struct drm_device *drm)
{
	return container_of(drm, struct hd66773, drm);
}

/* hd66773-plane.c */
int hd66773_plane_init(struct hd66773 *hd);

/* hd66773-vblank.c */
int hd66773_vblank_init(struct hd66773 *hd);
void hd66773_vblank_set_period(struct hd66773_vblank *vblank, u32 period_ns);
int hd66773_enable_vblank(struct drm_crtc *crtc);
void hd66773_disable_vblank(struct drm_crtc *crtc);
u32 hd66773_get_vblank_counter(struct drm_crtc *crtc);
bool hd66773_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				  bool in_vblank_irq);
void hd66773_complete_flip(struct drm_crtc *crtc, struct drm_pending_vblank_event *event);

/* hd66773-display.c */
bool hd66773_enter(struct hd66773 *hd, int *cookie);
void hd66773_exit(struct hd66773 *hd, int cookie);
void hd66773_show(struct hd66773 *hd);
void hd66773_hide(struct hd66773 *hd, bool power_off);
int hd66773_tune(struct hd66773 *hd, struct hd66773_tuning *tuning);
int hd66773_test(struct hd66773 *hd);

/* hd66773-panel.c */
int hd66773_panel_init(struct device *dev, struct hd66773_panel *panel, struct hd66773_bus *bus,
		       struct hd66773_config *config);
int hd66773_panel_start(struct hd66773_panel *panel);
int hd66773_panel_wake(struct hd66773_panel *panel);
void hd66773_panel_display_on(struct hd66773_panel *panel);
int hd66773_panel_retune(struct hd66773_panel *panel);
void hd66773_panel_display_off(struct hd66773_panel *panel);
void hd66773_panel_sleep(struct hd66773_panel *panel);
void hd66773_panel_power_off(struct hd66773_panel *panel);
void hd66773_panel_stand_by(struct hd66773_panel *panel);

/* hd66773-supplies.c */
int hd66773_supplies_get(struct hd66773_panel *panel);
int hd66773_supplies_on(struct hd66773_panel *panel);
void hd66773_supplies_off(struct hd66773_panel *panel);

/* hd66773-selftest.c */
int hd66773_self_test(struct hd66773_bus *bus, struct seq_buf *report);

/* hd66773-debugfs.c */
void hd66773_debugfs_init(struct drm_minor *minor);

#endif
