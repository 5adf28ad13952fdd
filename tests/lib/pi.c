// SPDX-License-Identifier: GPL-2.0-only
/* Wiring a model to the Pi-like board, and loading an overlay as "dtoverlay" would */

#include "pi.h"

/* As the manual's wiring tables have them */
static const int default_pins[NUM_PINS] = {
	5, 6, 12, 13, 16, 19, 20, 21,
	[PIN_DC] = 24, [PIN_WR] = 23, [PIN_RD] = 27, [PIN_CS] = 22, [PIN_RES] = 25,
};

struct rig *pi_listen(const struct pi_panel *panel)
{
	struct rig *rig = rig_new(&panel->board);
	bool i2c = rig->board.bus == BUS_I2C;

	if (i2c && !panel->pins[PIN_RES])
		rig->board.tied |= BIT(PIN_RES);

	rig->host = panel->host ?: i2c ? PI_I2C1 : rig->board.bus < BUS_8080 ? PI_SPI0 : PI_GPIO;
	rig->target = panel->target ?: rig->target;
	for (int pin = 0; pin < NUM_PINS; pin++)
		rig->wires[pin] = (struct wire){ board_pins(&rig->board) & BIT(pin) ? PI_GPIO : -1,
						 panel->pins[pin] ?: default_pins[pin] };
	rig_listen(rig);

	return rig;
}

void pi_find(struct rig *rig)
{
	static const char *const hosts[] = { "i2c0", "i2c1", "soft", "spi0", "spi1", "half" };

	if (rig->host == PI_GPIO)
		rig_find(rig, text("pmoled@%x",
				   rig->wires[rig->board.bus == BUS_8080 ? PIN_WR : PIN_RD].line));
	else
		rig_find(rig, text("pi/%s/pmoled@%x", hosts[rig->host - PI_I2C0], rig->target));

	CHECK(!strncmp(rig_driver(rig), "pmoled", 6), "the driver is \"%s\"", rig_driver(rig));
}

static void unplug(void *rig)
{
	rig_unplug(rig);
}

void pi_load(struct rig *rig, const char *line)
{
	dtparam_build(line, "/tmp/pi.dtbo");
	rig->overlay = overlay_apply("/tmp/pi.dtbo");
	rig->plugged = true;
	defer(unplug, rig);
	pi_find(rig);
	listen_once();
}

struct rig *pi_up(const struct pi_panel *panel)
{
	struct rig *rig = pi_listen(panel);

	pi_load(rig, panel->line);

	return rig;
}
