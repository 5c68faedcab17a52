// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wires unit 0 to an emulated board. The SoC's own drivers run untouched: we read QEMU's trace of
 * their register writes, and work out what each pad does. In the node /tft-sim, a property with a
 * net's name gives that net's pin, or ties it high if it is empty.
 */

#include <linux/io.h>
#include <linux/math64.h>

#include "board.h"
#include "trace.h"

#define TRACE_STAMP		"at "	/* see tests/bed/plugin/stamps.c */
#define TRACE_EVENT		"memory_region_ops_write "
#define TRACE_ADDRESS_WORD	6	/* "EVENT cpu 0 mr 0x... addr 0x... value 0x... size 4" */

static struct {
	struct device_node *node;
	const struct sim_soc *soc;

	u32 levels[SIM_BANKS], outputs[SIM_BANKS], wired[SIM_BANKS];
	struct {
		u8 function, pull, net;
	} pads[SIM_PINS];
	u32 pwm_high;			/* permille of the time */

	u64 sampled_at;
	u32 address, value;		/* of a write whose time may be on the next line */
} sim_board;

/* A PWM counts as the level that lights the LEDs, unless it never has that level. */
static bool sim_pwm_level(enum sim_net_id net)
{
	return net == RGB_LEDCTRL ? sim_board.pwm_high == SIM_PERMILLE : sim_board.pwm_high;
}

static void sim_pad_update(unsigned int pin)
{
	unsigned int bank = pin / 32, function = sim_board.pads[pin].function;
	enum sim_net_id net = sim_board.pads[pin].net;
	u32 bit = BIT(pin % 32);

	if (!(sim_board.wired[bank] & bit))
		return;

	if (function == PAD_GPIO && (sim_board.outputs[bank] & bit))
		sim_net_drive(sim_units, net, sim_board.levels[bank] & bit);
	else if (function == PAD_PWM)
		sim_net_drive(sim_units, net, sim_pwm_level(net));
	else if (function == PAD_DISPLAY)
		sim_net_drive(sim_units, net, true);
	else if (sim_board.pads[pin].pull != PULL_NONE)
		sim_net_pull(sim_units, net, sim_board.pads[pin].pull == PULL_UP);
	else
		sim_net_release(sim_units, net);
}

void sim_pad_set_function(unsigned int pin, enum sim_pad_function function)
{
	sim_board.pads[pin].function = function;
	sim_pad_update(pin);
}

void sim_pad_set_pull(unsigned int pin, enum sim_pad_pull pull)
{
	sim_board.pads[pin].pull = pull;
	sim_pad_update(pin);
}

static void sim_bank_set(unsigned int bank, u32 *bits, u32 mask, u32 value)
{
	u32 changed = (*bits ^ value) & mask;

	for (*bits ^= changed; changed; changed &= changed - 1)
		sim_pad_update(32 * bank + __ffs(changed));
}

void sim_bank_set_levels(unsigned int bank, u32 mask, u32 levels)
{
	sim_bank_set(bank, &sim_board.levels[bank], mask, levels);
}

void sim_bank_set_outputs(unsigned int bank, u32 mask, u32 outputs)
{
	sim_bank_set(bank, &sim_board.outputs[bank], mask, outputs);
}

/* A stopped PWM rests low whatever its polarity, which is the worst case for the EDT. */
void sim_board_set_pwm(bool running, bool inverted, u32 active, u32 period)
{
	u32 share = period ? DIV_ROUND_UP_ULL((u64)min(active, period) * SIM_PERMILLE, period) : 0;
	u32 high = !running ? 0 : inverted ? SIM_PERMILLE - share : share;
	unsigned int pin;

	if (sim_board.pwm_high == high)
		return;

	sim_board.pwm_high = high;
	for (pin = 0; pin < SIM_PINS; pin++)
		if (sim_board.pads[pin].function == PAD_PWM)
			sim_pad_update(pin);
}

int sim_board_pin(const char *signal)
{
	u32 pin;

	return of_property_read_u32(sim_board.node, signal, &pin) ?: pin;
}

static void sim_board_finish_write(u64 stamp)
{
	sim_stamp = stamp;
	if (sim_board.address)
		sim_board.soc->write(sim_board.address, sim_board.value);
	sim_board.address = 0;
	sim_stamp = 0;
}

static void sim_board_replay(const char *line)
{
	size_t skipped = str_has_prefix(line, TRACE_EVENT);

	sim_board_finish_write(str_has_prefix(line, TRACE_STAMP) ? sim_trace_number(&line, 1) : 0);
	if (!skipped)
		return;

	line += skipped;
	sim_board.address = sim_trace_number(&line, TRACE_ADDRESS_WORD - 1);
	sim_board.value = sim_trace_number(&line, 2);
}

bool sim_board_sample(void)
{
	const struct sim_soc *soc = sim_board.soc;

	if (!soc)
		return false;

	sim_trace_mark();
	sim_uncertainty = sim_now - sim_board.sampled_at;
	if (soc->poll)
		soc->poll(false);
	sim_trace_replay(sim_board_replay);
	sim_board_finish_write(0);
	if (soc->poll)
		soc->poll(true);
	sim_uncertainty = 0;

	/* No driver ran while we did. */
	sim_now = ktime_get_mono_fast_ns();
	sim_board.sampled_at = sim_now;
	return true;
}

/* "ADDRESS VALUE", in hexadecimal: what a boot loader would have written. */
int sim_board_poke(const char *arguments)
{
	u32 address, value;
	void __iomem *reg;

	if (sscanf(arguments, "%x %x", &address, &value) != 2)
		return -EINVAL;

	reg = ioremap(address, sizeof(value));
	if (!reg)
		return -ENOMEM;

	writel(value, reg);
	iounmap(reg);
	return 0;
}

static void sim_board_wire(enum sim_net_id id)
{
	int pin = sim_board_pin(sim_net_name(id));

	if (pin >= 0 && pin < SIM_PINS) {
		sim_board.pads[pin].net = id;
		sim_board.wired[pin / 32] |= BIT(pin % 32);
	} else if (of_property_read_bool(sim_board.node, sim_net_name(id))) {
		sim_net_preset(sim_units, id, true, false);
	}
}

static const struct sim_soc *sim_board_soc(void)
{
	if (of_machine_is_compatible("fsl,imx6q"))
		return &sim_imx6q_soc;

	return of_machine_is_compatible("fsl,imx6ul") ? &sim_imx6ul_soc : &sim_bcm2835_soc;
}

int sim_board_attach(void)
{
	const struct sim_soc *soc = sim_board_soc();
	const char *model;
	unsigned int id;

	sim_board.node = of_find_node_by_path("/tft-sim");
	if (!sim_board.node)
		return 0;

	if (!of_property_read_string(sim_board.node, "rgb-module", &model) &&
	    sim_rgb_fit(sim_units, model))
		return -EINVAL;

	if (sim_trace_open() || soc->init())
		return -ENODEV;

	scoped_guard(sim) {
		sim_net_preset(sim_units, RGB_PADS, false, false);
		for (id = 0; id < SIM_NETS; id++)
			sim_board_wire(id);

		sim_board.soc = soc;
		sim_sample();
	}

	debugfs_create_u32("pwm_high_permille", 0444, sim_root, &sim_board.pwm_high);
	sim_start_sampling();

	return sim_touch_tap();
}
