// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sender's buffers, and the parts that its sequences are made of
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/sizes.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel/sender.h"

/* A whole frame of the usual grey glass goes in one transfer. */
#define MAX_TRANSFER	SZ_8K

/**
 * pmoled_send_open - get the chip to listen
 * @sender: the sender
 * @from_scratch: assume nothing about its state
 */
void pmoled_send_open(struct pmoled_sender *sender, bool from_scratch)
{
	const struct pmoled_config *cfg = sender->cfg;

	if (from_scratch && cfg->chip->ops->resync)
		cfg->chip->ops->resync(&sender->bus, cfg);

	/*
	 * A clone without the lock takes its parameter for half a column address.
	 * That does no harm, as the next write is always addressed in full.
	 */
	if ((cfg->features & PMOLED_HAS_LOCK) && (from_scratch || sender->locked))
		pmoled_command(&sender->bus, PMOLED_SET_LOCK, PMOLED_UNLOCKED);
	sender->locked = false;
}

/**
 * pmoled_send_lock - have the chip ignore noise until it is opened again, if it can
 * @sender: the sender
 */
void pmoled_send_lock(struct pmoled_sender *sender)
{
	sender->locked = (sender->cfg->features & PMOLED_HAS_LOCK) &&
			 !(sender->cfg->quirks & PMOLED_QUIRK_NEVER_LOCK);
	if (sender->locked)
		pmoled_command(&sender->bus, PMOLED_SET_LOCK, PMOLED_LOCKED);
}

/**
 * pmoled_send_setup - send the settings that never change
 * @sender: the sender
 * @dark: the display has just been turned off
 * @which: PMOLED_CTL_*, of which only the clock is among these
 */
void pmoled_send_setup(struct pmoled_sender *sender, bool dark, u32 which)
{
	sender->cfg->chip->ops->setup(&sender->bus, sender->cfg,
				      (dark ? PMOLED_NOW_DARK : 0) |
				      (which & PMOLED_CTL_CLOCK ? PMOLED_NOW_CLOCK : 0));
	if (sender->cfg->extra)
		pmoled_send_extra(&sender->bus, sender->cfg->extra);
}

/**
 * pmoled_send_window - write part of RAM, from the copy of it
 * @sender: the sender
 * @address: what earlier windows of the same sequence have left
 * @mode: how to address it
 * @win: which part
 */
void pmoled_send_window(struct pmoled_sender *sender, struct pmoled_address *address,
			enum pmoled_mode mode, struct pmoled_window win)
{
	const struct pmoled_ram *ram = &sender->planner.ram;
	const struct pmoled_config *cfg = sender->cfg;
	struct pmoled_window placed = win;
	unsigned int line;

	placed.x1 += sender->first_column;
	placed.x2 += sender->first_column;
	cfg->chip->ops->write(&sender->bus, cfg, &placed,
			      pmoled_address_move(address, &cfg->addressing, mode, win));
	sender->planner.mode = mode;

	for (line = win.y1; line <= win.y2; line++)
		pmoled_bus_write(&sender->bus, true,
				 ram->shown + line * ram->pitch + win.x1 * ram->cell_size,
				 (win.x2 - win.x1 + 1) * ram->cell_size);

	if (cfg->quirks & PMOLED_QUIRK_SPI_TRAILING_NOP)
		pmoled_command(&sender->bus, cfg->chip->filler);
}

/**
 * pmoled_send_start_line - bring the picture's origin into view
 * @sender: the sender
 */
void pmoled_send_start_line(struct pmoled_sender *sender)
{
	sender->cfg->chip->ops->start_line(&sender->bus, pmoled_plan_start_line(&sender->planner));
}

/**
 * pmoled_send_dark - turn the display off, and then a converter that the chip runs
 * @sender: the sender
 */
void pmoled_send_dark(struct pmoled_sender *sender)
{
	pmoled_command(&sender->bus, PMOLED_DISPLAY_OFF);
	pmoled_send_converter(&sender->bus, sender->cfg, false);
	sender->converting = false;
}

/**
 * pmoled_send_light - turn the display on, unless the backlight device is powered down
 * @sender: the sender
 */
void pmoled_send_light(struct pmoled_sender *sender)
{
	const struct pmoled_chip_ops *ops = sender->cfg->chip->ops;

	if (sender->controls.dark) {
		pmoled_send_dark(sender);
		return;
	}

	pmoled_send_converter(&sender->bus, sender->cfg, true);
	if (ops->light)
		ops->light(&sender->bus, sender->cfg, &sender->controls);
	else
		pmoled_command(&sender->bus, PMOLED_DISPLAY_ON);
}

static struct pmoled_shape pmoled_sender_shape(const struct pmoled_config *cfg)
{
	unsigned int line = cfg->layout->cell_height;
	unsigned int picture = round_up(cfg->height, line) + line * cfg->page_offset;

	return (struct pmoled_shape){
		.cell_size = cfg->layout->cell_size,
		.cell_height = line,
		.cells = cfg->quirks & PMOLED_QUIRK_WHOLE_LINES ? cfg->chip->columns :
								  pmoled_config_columns(cfg),
		.rows = cfg->quirks & PMOLED_QUIRK_PICTURE_ONLY ? picture :
								  round_up(cfg->chip->rows, line),
		.height = cfg->height,
	};
}

/**
 * pmoled_panel_frame_size - the most pixel bytes that are worth putting in one transfer
 * @cfg: the panel
 *
 * Return: that many.
 */
size_t pmoled_panel_frame_size(const struct pmoled_config *cfg)
{
	struct pmoled_shape shape = pmoled_sender_shape(cfg);
	struct pmoled_ram ram;

	pmoled_ram_layout(&ram, &shape);

	return min_t(size_t, MAX_TRANSFER, pmoled_ram_wanted_size(&ram));
}
EXPORT_SYMBOL_GPL(pmoled_panel_frame_size);

static int pmoled_sender_init_bus(struct pmoled_sender *sender, const struct pmoled_link *link)
{
	const struct pmoled_config *cfg = sender->cfg;
	struct device *dev = sender->drm->dev;
	struct pmoled_bus *bus = &sender->bus;

	bus->link = *link;
	bus->data_params = cfg->quirks & PMOLED_QUIRK_DATA_PARAMS;
	bus->never_join = cfg->conservative;
	bus->filler = cfg->chip->filler;
	bus->muted = cfg->extra ? cfg->extra->replaced : NULL;
	bus->size = pmoled_bus_size(link, pmoled_panel_frame_size(cfg));
	if (!bus->size)
		return dev_err_probe(dev, -EINVAL,
				     "the host's limit of %zu bytes a transfer is too small for %s\n",
				     link->max_length, pmoled_bus_name(cfg->bus));

	bus->buf = devm_kmalloc(dev, bus->size, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	bus->regmap = devm_pmoled_regmap(dev, &bus->link);

	return PTR_ERR_OR_ZERO(bus->regmap);
}

/**
 * pmoled_sender_price - give the planner today's prices, if they have changed by much
 * @sender: the sender
 */
void pmoled_sender_price(struct pmoled_sender *sender)
{
	struct pmoled_costs *costs = &sender->planner.costs;
	unsigned int command = pmoled_bus_command_cost(&sender->bus), n;

	if (abs((int)(command - costs->start_line)) <= command / 16)
		return;

	costs->cell = sender->planner.ram.cell_size * pmoled_bus_byte_cost(&sender->bus);
	costs->start_line = command;
	for (n = 0; n < ARRAY_SIZE(costs->setup); n++)
		costs->setup[n] = pmoled_bus_setup_cost(&sender->bus, n);
}

static int pmoled_sender_init_planner(struct pmoled_sender *sender)
{
	const struct pmoled_config *cfg = sender->cfg;
	struct pmoled_shape shape = pmoled_sender_shape(cfg);
	struct pmoled_planner *planner = &sender->planner;
	void *memory;

	memory = drmm_kzalloc(sender->drm, pmoled_plan_layout(planner, &shape), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	pmoled_plan_place(planner, memory);
	planner->addressing = cfg->addressing;
	planner->home = shape.cell_height * cfg->page_offset;
	sender->first_column = cfg->quirks & PMOLED_QUIRK_WHOLE_LINES ? 0 : cfg->column;
	pmoled_sender_price(sender);

	return 0;
}

/**
 * pmoled_sender_init - allocate all that a sender will ever need
 * @sender: with its power claimed
 * @drm: the device that it is part of
 * @cfg: the panel
 * @link: the host
 *
 * Return: 0 or a negative error.
 */
int pmoled_sender_init(struct pmoled_sender *sender, struct drm_device *drm,
		       const struct pmoled_config *cfg, const struct pmoled_link *link)
{
	int ret;

	sender->drm = drm;
	sender->cfg = cfg;

	ret = pmoled_sender_init_bus(sender, link) ?: pmoled_sender_init_planner(sender);
	if (!ret)
		pmoled_power_attach(&sender->power, &sender->bus.link);

	return ret;
}
