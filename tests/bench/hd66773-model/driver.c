// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for the driver's probe, as on a Raspberry Pi with the shipped overlay. */

#include "hd66773/bus/hd66773-fast.h"
#include "hd66773/hd66773-gram.h"
#include "model.h"

static struct gpio_desc data_lines[16];
static struct gpio_desc wr = { PIN_WR, true }, rs = { PIN_RS, false };
static struct gpio_desc rd = { PIN_RD, true }, cs = { PIN_CS, true };
static struct gpio_descs data;
static struct hd66773_bank bank;
static struct hd66773_gpio_bus bus;
static struct hd66773_config config;
static struct hd66773_gram gram;

/* The real one also finds and checks the registers. */
void hd66773_fast_start(struct hd66773_gpio_bus *gpio_bus)
{
	hd66773_set_clear_start(gpio_bus);
}

static void wire_bank(void)
{
	bank = (struct hd66773_bank){
		.data = PIN_DATA, .wr = PIN_WR, .inverted = PIN_WR, .has_rs = true,
		.set = &set_register, .clear = &clear_register, .level = &level_register,
	};

	for (int byte = 0; byte < 256; byte++) {
		bank.bits[0][byte] = byte;
		bank.bits[1][byte] = byte << 8;
	}

	for (int i = 0; i < 16; i++) {
		data_lines[i].mask = BIT(i);
		data.desc[i] = &data_lines[i];
	}
}

void driver_start(bool high_speed, bool low_vcc)
{
	wire_bank();

	/* The driver's measurement of the counter's rate errs upwards by up to 0.1%. */
	bus = (struct hd66773_gpio_bus){
		.data = &data, .wr = &wr, .dc = &rs, .rd = &rd, .cs = &cs,
		.posted = { &wr }, .num_posted = 1, .bank = &bank,
		.clock = { true, machine.board.counter_khz * 1001 / 1000 },
	};
	hd66773_gpio_init(&bus);
	bus.base.timing = low_vcc ? &hd66773_low_vcc_timing : &hd66773_timing;
	hd66773_bus_start(&bus.base);

	config = (struct hd66773_config){ .high_speed = high_speed, .mode = { WIDTH, HEIGHT } };
	hd66773_gram_init(NULL, &gram, &bus.base, &config);
	hd66773_gram_forget_registers(&gram);
}

u64 driver_show(const u16 *frame)
{
	u64 words = bus.base.words_sent;

	memcpy(gram.wanted, frame, PIXELS * sizeof(*frame));
	hd66773_gram_add_damage(&gram, &(struct drm_rect){ 0, 0, WIDTH, HEIGHT });
	hd66773_gram_flush(&gram);

	return bus.base.words_sent - words;
}

u16 driver_read_device_code(void)
{
	u16 code = 0;

	hd66773_bus_select(&bus.base);
	hd66773_bus_deselect(&bus.base, hd66773_bus_read_reg(&bus.base, HD66773_OSCILLATOR, &code));

	return code;
}

void driver_stop(void)
{
	free(gram.wanted);
}
