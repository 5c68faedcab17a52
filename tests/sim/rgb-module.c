// SPDX-License-Identifier: GPL-2.0-only
/*
 * The four RGB modules, as seen from their connectors. The rules on power are from each
 * datasheet's absolute maximum ratings and pin list. The datasheets' text gives no delays, so
 * those are the cautious figures that Documentation/ lists for each module.
 */

#include <linux/vmalloc.h>

#include "sim.h"

#define NO_PIN	SIM_NETS

struct sim_rgb_model {
	const char *name;
	unsigned int width, height;
	u32 colour_mask;
	u8 rails[4];		/* in rising order, ended by NO_PIN if there are fewer */
	u8 enable, reset;
	s8 lr_normal, ud_normal;	/* -1: no such pin */
	bool flips_together;
	unsigned int rail_ms, settle_ms, dark_ms, standby_ms, off_ms;
};

static const struct sim_rgb_model sim_rgb_models[] = {
	{
		.name = "urt", .width = 640, .height = 480, .colour_mask = 0xfcfcfc,
		.rails = { RGB_VDD, NO_PIN }, .enable = NO_PIN, .reset = NO_PIN,
		.lr_normal = 0, .ud_normal = 1, .settle_ms = 300, .off_ms = 100,
	}, {
		.name = "edt", .width = 640, .height = 480, .colour_mask = 0xfcfcfc,
		.rails = { RGB_VDD, RGB_VCC, NO_PIN }, .enable = RGB_PWCTRL, .reset = RGB_RESET,
		.lr_normal = -1, .ud_normal = -1, .rail_ms = 10, .settle_ms = 300, .off_ms = 100,
	}, {
		.name = "tecenstar", .width = 480, .height = 272, .colour_mask = 0xffffff,
		.rails = { RGB_VDD, NO_PIN }, .enable = RGB_DISP, .reset = NO_PIN,
		.lr_normal = -1, .ud_normal = -1, .rail_ms = 20, .settle_ms = 250, .dark_ms = 5,
		.standby_ms = 120, .off_ms = 500,
	}, {
		.name = "auo", .width = 280, .height = 220, .colour_mask = 0xffffff,
		.rails = { RGB_VDD, RGB_AVDD, RGB_VGL, RGB_VGH }, .enable = NO_PIN, .reset = NO_PIN,
		.lr_normal = 1, .ud_normal = 0, .flips_together = true, .rail_ms = 10,
		.settle_ms = 33, .off_ms = 100,
	},
};

struct sim_rgb {
	const struct sim_rgb_model *model;
	struct sim_picture picture;
	u32 *frame;
	bool had_signals;
	bool scanning;
	u64 scanning_since;
	bool lit;
};

static bool sim_rgb_signals(struct sim_unit *unit)
{
	return sim_level(unit, RGB_HOST) && sim_level(unit, RGB_PADS);
}

static bool sim_rgb_pin_high(struct sim_unit *unit, u8 pin)
{
	return pin == NO_PIN || sim_level(unit, pin);
}

static unsigned int sim_rgb_rails(const struct sim_rgb_model *model)
{
	unsigned int count = 0;

	while (count < ARRAY_SIZE(model->rails) && model->rails[count] != NO_PIN)
		count++;

	return count;
}

/* The EDT's PWCTRL feeds its VCOM and LED converter, and not the chips that scan the panel. */
static bool sim_rgb_is_scanning(struct sim_unit *unit)
{
	const struct sim_rgb_model *model = unit->rgb->model;
	unsigned int i;

	for (i = 0; i < sim_rgb_rails(model); i++)
		if (!sim_level(unit, model->rails[i]))
			return false;

	return sim_rgb_signals(unit) && sim_rgb_pin_high(unit, model->reset) &&
	       (model->enable == RGB_PWCTRL || sim_rgb_pin_high(unit, model->enable));
}

static bool sim_rgb_is_lit(struct sim_unit *unit)
{
	if (unit->rgb->model->enable != RGB_PWCTRL)
		return sim_level(unit, RGB_LED);

	return sim_level(unit, RGB_VCC) && sim_level(unit, RGB_PWCTRL) &&
	       !sim_level(unit, RGB_LEDCTRL);
}

static bool sim_rgb_mirrored(struct sim_unit *unit, enum sim_net_id pin, s8 normal)
{
	return normal >= 0 && sim_level(unit, pin) != normal;
}

static void sim_rgb_check_rails(struct sim_unit *unit, enum sim_net_id id)
{
	const struct sim_rgb_model *model = unit->rgb->model;
	unsigned int i, rails = sim_rgb_rails(model);
	bool rose = sim_level(unit, id);

	if (id == RGB_VDD && rose)
		sim_rule(unit, sim_age(unit, id) >= MS(model->off_ms), "rgb: minimum off time");

	for (i = 1; i < rails; i++) {
		u8 lower = model->rails[i - 1], upper = model->rails[i];

		sim_rule(unit, sim_level(unit, lower) || !sim_level(unit, upper),
			 "rgb: rail order");
		if (id == upper && rose)
			sim_rule(unit, sim_age(unit, lower) >= MS(model->rail_ms),
				 "rgb: rail rise time");
		if (id == lower && !rose && model->flips_together)
			sim_rule(unit, sim_age(unit, upper) >= MS(model->rail_ms),
				 "rgb: rail fall time");
	}

	if (rose && (id == model->enable || id == model->reset))
		sim_rule(unit, sim_high_for(unit, model->rails[rails - 1], MS(model->rail_ms)),
			 "rgb: control pin before stable supplies");

	if (model->flips_together && (id == RGB_LR || id == RGB_UD))
		sim_rule(unit, !sim_level(unit, RGB_AVDD),
			 "rgb: scan direction changed under power");
}

static void sim_rgb_check_enable(struct sim_unit *unit, enum sim_net_id id)
{
	const struct sim_rgb_model *model = unit->rgb->model;
	bool signals = sim_rgb_signals(unit);

	if (id == model->enable) {
		sim_rule(unit, signals, "rgb: DISP or PWCTRL changed without a clock");
		if (!sim_level(unit, id) && model->dark_ms)
			sim_rule(unit, sim_age(unit, RGB_LED) >= MS(model->dark_ms),
				 "rgb: standby too soon after the backlight");
	}

	if (model->enable != NO_PIN && unit->nets[model->enable].driven &&
	    unit->rgb->had_signals && !signals)
		sim_rule(unit, !sim_level(unit, model->enable) &&
			 sim_age(unit, model->enable) >= MS(model->standby_ms),
			 "rgb: clock stopped before standby");
}

static void sim_rgb_check_state(struct sim_unit *unit)
{
	struct sim_rgb *rgb = unit->rgb;
	const struct sim_rgb_model *model = rgb->model;
	enum sim_net_id input;

	if (!sim_level(unit, RGB_VDD)) {
		sim_rule(unit, !sim_rgb_signals(unit), "rgb: signals without power");
		for (input = RGB_DISP; input <= RGB_UD; input++)
			sim_rule(unit, !sim_driven_high(unit, input),
				 "rgb: input high without power");
	}

	if (!rgb->lit)
		return;

	sim_rule(unit, rgb->scanning, "rgb: backlight over a panel that is off");
	sim_rule(unit, !rgb->scanning || sim_now - rgb->scanning_since >= MS(model->settle_ms),
		 "rgb: backlight over a panel that is settling");
	sim_rule(unit, !model->flips_together || sim_level(unit, RGB_LR) != sim_level(unit, RGB_UD),
		 "rgb: only one axis flipped");
}

/* SIM_NETS means a preset, which has always been so and breaks no rule. */
void sim_rgb_changed(struct sim_unit *unit, enum sim_net_id id)
{
	struct sim_rgb *rgb = unit->rgb;
	bool scanning;

	if (!rgb->model)
		return;

	scanning = sim_rgb_is_scanning(unit);
	if (scanning && !rgb->scanning)
		rgb->scanning_since = id == SIM_NETS ? 0 : sim_earliest();
	rgb->scanning = scanning;
	rgb->lit = sim_rgb_is_lit(unit);

	if (id != SIM_NETS) {
		sim_rgb_check_rails(unit, id);
		sim_rgb_check_enable(unit, id);
		sim_rgb_check_state(unit);
	}

	rgb->had_signals = sim_rgb_signals(unit);
}

/* Where a host puts what it scans out, if that fits the panel. */
u32 *sim_rgb_frame(struct sim_unit *unit, unsigned int width, unsigned int height)
{
	const struct sim_rgb_model *model = unit->rgb->model;

	return model && width == model->width && height == model->height ? unit->rgb->frame : NULL;
}

/* The panel is normally white, and black without its backlight. */
static void sim_rgb_render(struct sim_unit *unit, u32 *pixels, unsigned int *width,
			   unsigned int *height)
{
	struct sim_rgb *rgb = unit->rgb;
	const struct sim_rgb_model *model = rgb->model ?: sim_rgb_models;
	bool mirror_x = sim_rgb_mirrored(unit, RGB_LR, model->lr_normal);
	bool mirror_y = sim_rgb_mirrored(unit, RGB_UD, model->ud_normal);
	unsigned int x, y;

	*width = model->width;
	*height = model->height;

	for (y = 0; pixels && y < model->height; y++) {
		const u32 *row = rgb->frame + (mirror_y ? model->height - 1 - y : y) * model->width;

		for (x = 0; x < model->width; x++)
			*pixels++ = !rgb->lit ? 0 : !rgb->scanning ? 0xffffff :
				    row[mirror_x ? model->width - 1 - x : x] & model->colour_mask;
	}
}

int sim_rgb_fit(struct sim_unit *unit, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sim_rgb_models); i++) {
		if (!strcmp(name, sim_rgb_models[i].name)) {
			unit->rgb->model = &sim_rgb_models[i];
			return 0;
		}
	}

	return -EINVAL;
}

void sim_rgb_reset(struct sim_unit *unit)
{
	struct sim_rgb *rgb = unit->rgb;

	*rgb = (struct sim_rgb){ .picture = rgb->picture, .frame = rgb->frame };
}

int sim_rgb_create(struct sim_unit *unit)
{
	struct dentry *dir = debugfs_create_dir("rgb", unit->dir);
	struct sim_rgb *rgb;

	rgb = vzalloc(sizeof(*rgb) + SIM_RGB_MAX_PIXELS * sizeof(u32));
	if (!rgb)
		return -ENOMEM;

	rgb->frame = (u32 *)(rgb + 1);
	rgb->picture = (struct sim_picture){ unit, sim_rgb_render };
	unit->rgb = rgb;

	sim_picture_create(dir, &rgb->picture);
	debugfs_create_bool("lit", 0444, dir, &rgb->lit);
	return 0;
}
