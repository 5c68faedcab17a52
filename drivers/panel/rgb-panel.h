/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RGB_PANEL_H
#define RGB_PANEL_H

#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <video/display_timing.h>
#include <video/videomode.h>

#include "common/resource.h"

#define RGB_MAX_SUPPLIES	5

#define RGB_USUAL_POLARITY \
	(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH)
#define RGB_PIXEL_EDGES	(DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_PIXDATA_NEGEDGE)
#define RGB_SYNC_EDGES	(DISPLAY_FLAGS_SYNC_POSEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE)

/* The quantities that a datasheet may limit: the fields of panel-timing, and derived values. */
enum rgb_quantity {
	RGB_HACTIVE,
	RGB_VACTIVE,
	RGB_CLOCK,
	RGB_HFRONT_PORCH,
	RGB_HSYNC_LEN,
	RGB_HBACK_PORCH,
	RGB_VFRONT_PORCH,
	RGB_VSYNC_LEN,
	RGB_VBACK_PORCH,
	RGB_HSTART,		/* clocks from sync edge to first pixel */
	RGB_VSTART,		/* lines from sync edge to first line */
	RGB_HTOTAL,
	RGB_VTOTAL,
	RGB_LINE_NS,
	RGB_FRAME_HZ,
	RGB_HSYNC_ACTIVE,
	RGB_VSYNC_ACTIVE,
	RGB_DE_ACTIVE,
	RGB_QUANTITIES,
};

enum rgb_basis {
	RGB_UNLIMITED,
	RGB_INFERRED,		/* not from the datasheet: a value outside causes a warning */
	RGB_STATED,		/* from the datasheet: a value outside is refused */
};

struct rgb_limit {
	enum rgb_basis basis;
	u32 min;
	u32 max;
};

enum rgb_delay {
	RGB_SUPPLY_RISE,	/* after each supply */
	RGB_PRE_ENABLE,		/* from the start of the signals to the enable pin */
	RGB_POST_ENABLE,	/* from the enable pin to the backlight */
	RGB_PRE_DISABLE,	/* from backlight off to the enable pin */
	RGB_POST_DISABLE,	/* from the enable pin to the end of the signals */
	RGB_SUPPLY_FALL,	/* between supplies */
	RGB_POWER_OFF,		/* minimum time without the logic supply */
	RGB_DELAYS,
};

/* The longer of the two applies, because a slow panel-timing makes the frames longer. */
struct rgb_wait {
	u16 ms;
	u16 frames;
};

enum rgb_flip_pin {
	RGB_FLIP_NONE,
	RGB_FLIP_WHEN_HIGH,
	RGB_FLIP_WHEN_LOW,
	RGB_FLIP_AS_DESCRIBED,	/* the flags of its GPIO give the polarity */
};

struct rgb_module {
	const struct videomode *typical;	/* NULL for the generic panel */

	/* Each of these is an array of RGB_QUANTITIES limits, or NULL. */
	const struct rgb_limit *limits;
	const struct rgb_limit *sync_limits;	/* further limits without de-mode */
	const struct rgb_limit *de_limits;	/* further limits with de-mode */

	u16 width_mm;
	u16 height_mm;
	u8 bpc;					/* 0 to take it from the bus format */
	u32 bus_format;

	/* In the order in which they are switched on. The first is the logic supply. */
	const char *supplies[RGB_MAX_SUPPLIES];
	bool has_enable;
	bool has_reset;
	enum rgb_flip_pin hflip;
	enum rgb_flip_pin vflip;
	bool flips_together;

	const struct rgb_wait *delays;		/* an array of RGB_DELAYS, or NULL */
	/*
	 * Only for a module whose LEDs are lit while their input is low. These replace the delays
	 * above if the backlight driver may leave that input low when it is off.
	 */
	const struct rgb_wait *dark_delays;
};

enum rgb_level {
	RGB_OFF,
	RGB_IDLE,	/* only the logic supply is on, so signals do no harm */
	RGB_POWERED,	/* all supplies are on, reset is released, the LCD pins are connected */
	RGB_SHOWING,	/* the panel is enabled and has settled, and the backlight is on */
};

/* What the display controller is told about the panel */
struct rgb_video {
	struct drm_display_mode mode;
	struct display_timing ranges;
	u32 bus_format;
	u32 bus_flags;
	u8 bpc;
	enum drm_panel_orientation orientation;
};

struct rgb_panel {
	struct device *dev;
	struct device *controller;	/* set only if there is a device link to it */
	const struct rgb_module *module;

	struct rgb_video video;
	bool mirror_x;
	bool mirror_y;
	struct rgb_wait delays[RGB_DELAYS];

	struct tft_supply supplies[RGB_MAX_SUPPLIES];
	unsigned int num_supplies;
	struct backlight_device *backlight;	/* switched here, not by the DRM core */
	struct gpio_desc *enable;	/* 1: DISP or PWCTRL high */
	struct gpio_desc *reset;	/* 1: in reset */
	struct gpio_desc *hflip;	/* 1: mirrored left to right */
	struct gpio_desc *vflip;	/* 1: mirrored top to bottom */
	struct pinctrl *pins;		/* set only if this node owns the LCD pins */
	struct pinctrl_state *pins_default;
	struct pinctrl_state *pins_sleep;

	struct notifier_block reboot_notifier;

	struct mutex lock;		/* protects the members below, and the hardware */
	enum rgb_level level;
	enum rgb_level requested;	/* by the display controller */
	bool signals_stopped;
	bool stopped;			/* suspended or shut down */
	ktime_t logic_ready;
	ktime_t off_until;
};

static inline bool rgb_panel_is_generic(const struct rgb_panel *panel)
{
	return !panel->module->typical;
}

/*
 * The level of a blanked panel. The atomic helpers start the CRTC before prepare() and stop it
 * after unprepare(), and many controllers drive their pins for all that time. So the logic supply
 * stays on, unless the panel's node owns the LCD pins and can disconnect the signals.
 */
static inline enum rgb_level rgb_panel_rest_level(const struct rgb_panel *panel)
{
	return panel->pins ? RGB_OFF : RGB_IDLE;
}

/* rgb-controller.c */
struct device_node *rgb_controller_node(struct device *dev);
bool rgb_controller_may_be_bound(struct device_node *node);
int rgb_controller_link(struct rgb_panel *panel);
void rgb_controller_set_orientation(struct drm_connector *connector,
				    enum drm_panel_orientation orientation);
bool rgb_controller_inverts_hsync(struct drm_device *drm, const struct drm_display_mode *mode);

/* rgb-core.c */
int rgb_panel_switch_on(struct rgb_panel *panel, enum rgb_level level);
void rgb_panel_switch_off(struct rgb_panel *panel, enum rgb_level level);
void rgb_panel_stop(struct rgb_panel *panel);

/* rgb-hardware.c */
int rgb_panel_get_hardware(struct rgb_panel *panel);

/* rgb-mode.c */
int rgb_panel_parse_mode(struct rgb_panel *panel);

/* rgb-modules.c */
extern const struct of_device_id rgb_panel_of_match[];

/* rgb-power.c */
int rgb_panel_take_over(struct rgb_panel *panel);
int rgb_panel_raise(struct rgb_panel *panel, enum rgb_level level);
void rgb_panel_lower(struct rgb_panel *panel, enum rgb_level level);

/* rgb-proxy.c */
int rgb_proxy_attach(struct rgb_panel *panel);
int rgb_proxy_init(void);
void rgb_proxy_exit(void);

/* rgb-timing.c */
int rgb_panel_parse_timing(struct rgb_panel *panel, struct videomode *vm);
void rgb_panel_get_ranges(struct rgb_panel *panel, const struct videomode *vm,
			  struct display_timing *ranges);

#endif
