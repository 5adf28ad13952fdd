// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one owner of a chip: when it is talked to, and what happens if that fails
 *
 * Callers change what is wanted, and pmoled_panel_sync() makes it so. An error
 * only adds to what the chip is owed, and sets a time to sync again.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel/panel.h"

/* Console damage is sent after a pause this long, or at the latest after the second. */
#define SETTLE_MS	4
#define SETTLE_MAX_MS	30
#define GATHER_US	500

#define RETRY_MS	8
#define RETRY_MAX_MS	400

/* A whole frame of the usual grey glass goes in one transfer. */
#define MAX_TRANSFER	SZ_8K

static void pmoled_panel_heal_in(struct pmoled_panel *panel, unsigned int ms)
{
	if (!panel->stopped)
		mod_delayed_work(panel->queue, &panel->heal_work, msecs_to_jiffies(ms));
}

static void pmoled_panel_sync(struct pmoled_panel *panel)
{
	struct device *dev = panel->drm->dev;
	bool refreshed = panel->owed & PMOLED_OWED_SETUP;
	int ret;

	lockdep_assert_held(&panel->lock);

	ret = panel->enabled ? pmoled_update_on(panel) : pmoled_update_off(panel);
	if (ret) {
		if (!panel->failures)
			dev_err(dev, "panel lost (%pe), will keep trying%s\n", ERR_PTR(ret),
				panel->cfg.bus == PMOLED_BUS_I2C ?
				"; if it never acknowledges, see solomon,i2c-ignore-nak" : "");

		panel->stats.errors++;
		panel->owed |= PMOLED_OWED_STATE;
		pmoled_panel_heal_in(panel,
				     min(RETRY_MS << min(panel->failures, 8U), RETRY_MAX_MS));
		panel->failures++;
		return;
	}

	/* Going dark by reset or supply proves nothing of the bus. */
	if (!panel->enabled)
		return;

	if (panel->failures) {
		dev_info(dev, "panel recovered after %u failed attempts\n", panel->failures);
		panel->stats.recoveries++;
		panel->failures = 0;
	}

	if (panel->controls.refresh_ms && (refreshed || !delayed_work_pending(&panel->heal_work)))
		pmoled_panel_heal_in(panel, panel->controls.refresh_ms);
}

/* While the panel is lost only the retries go out, so that clients do not wait on a dead bus. */
static void pmoled_panel_sync_if_well(struct pmoled_panel *panel)
{
	if (panel->enabled && !(panel->failures && delayed_work_pending(&panel->heal_work)))
		pmoled_panel_sync(panel);
}

static void pmoled_panel_heal_work(struct work_struct *work)
{
	struct pmoled_panel *panel = container_of(work, struct pmoled_panel, heal_work.work);

	mutex_lock(&panel->lock);

	/* RAM cannot be written under the chip's own scroll, so the refresh waits for its end. */
	if (panel->failures || (panel->controls.refresh_ms && !panel->scrolling)) {
		panel->owed |= PMOLED_OWED_STATE;
		if (!panel->stopped)
			pmoled_panel_sync(panel);
	}

	mutex_unlock(&panel->lock);
}

static void pmoled_panel_settle_work(struct work_struct *work)
{
	pmoled_panel_flush(container_of(work, struct pmoled_panel, settle_work.work));
}

/**
 * pmoled_panel_flush - send what has been drawn, and wait for that
 * @panel: the panel
 */
void pmoled_panel_flush(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	pmoled_panel_sync_if_well(panel);
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_flush_soon - send what has been drawn, once the drawing pauses
 * @panel: the panel
 *
 * fbcon scrolls by redrawing, and reports that in pieces. Half of a scroll looks
 * like a new picture and costs as much; the whole of it costs one line.
 */
void pmoled_panel_flush_soon(struct pmoled_panel *panel)
{
	mutex_lock(&panel->image_lock);
	if (time_before(jiffies, panel->drawn_at + msecs_to_jiffies(SETTLE_MAX_MS)))
		mod_delayed_work(panel->queue, &panel->settle_work,
				 msecs_to_jiffies(SETTLE_MS) + 1);
	else
		queue_delayed_work(panel->queue, &panel->settle_work, 0);
	mutex_unlock(&panel->image_lock);

	/* fbdev merges the pieces that come meanwhile, and so makes fewer commits. */
	fsleep(GATHER_US);
}

/**
 * pmoled_panel_draw - change the wanted picture, without touching the bus
 * @panel: the panel
 * @src: the client's picture, or NULL for black
 * @damage: the part of @src that changed
 */
void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage)
{
	struct pmoled_ram *ram = &panel->planner.ram;

	mutex_lock(&panel->image_lock);

	if (src)
		pmoled_convert(&panel->image, src, damage, true);
	else
		memset(ram->wanted, 0, pmoled_ram_wanted_size(ram));

	if (!panel->drawn)
		panel->drawn_at = jiffies;
	panel->drawn = true;

	mutex_unlock(&panel->image_lock);
}

/* Full scale is the node's widest pulse, so that a LUT never slows the refresh. */
static int pmoled_panel_gamma(const struct pmoled_config *cfg, u8 *table,
			      const struct drm_color_lut *lut)
{
	if (lut)
		return pmoled_gamma_from_lut(&cfg->chip->gamma, table, lut,
					     pmoled_config_white(cfg));

	memcpy(table, cfg->controls.gray, sizeof(cfg->controls.gray));

	return 0;
}

/**
 * pmoled_panel_check_gamma - see whether the chip can follow a GAMMA_LUT
 * @panel: the panel
 * @lut: an entry for each of the chip's levels
 *
 * Return: 0 or -EINVAL.
 */
int pmoled_panel_check_gamma(const struct pmoled_panel *panel, const struct drm_color_lut *lut)
{
	u8 table[PMOLED_MAX_GAMMA];

	return pmoled_panel_gamma(&panel->cfg, table, lut);
}

/**
 * pmoled_panel_set_gamma - have the next flush change the table of pulse widths
 * @panel: the panel
 * @lut: one that has been checked, or NULL for the node's table
 */
void pmoled_panel_set_gamma(struct pmoled_panel *panel, const struct drm_color_lut *lut)
{
	mutex_lock(&panel->lock);
	pmoled_panel_gamma(&panel->cfg, panel->controls.gray, lut);
	panel->owed |= PMOLED_OWED_CONTROLS;
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_enable - have the next flush power up, with black unless something is drawn
 * @panel: the panel
 */
void pmoled_panel_enable(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	pmoled_panel_draw(panel, NULL, NULL);
	panel->enabled = !panel->stopped;
	panel->owed |= PMOLED_OWED_RESTART | PMOLED_OWED_STATE;
	cancel_delayed_work(&panel->heal_work);
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_disable - power down, and wait for that
 * @panel: the panel
 */
void pmoled_panel_disable(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->stopped) {
		panel->enabled = false;
		cancel_delayed_work(&panel->settle_work);
		cancel_delayed_work(&panel->heal_work);
		pmoled_panel_sync(panel);
	}
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_stop - power down for good: nothing touches the bus afterwards
 * @panel: the panel
 */
void pmoled_panel_stop(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->stopped) {
		panel->stopped = true;
		panel->enabled = false;
		pmoled_update_off(panel);
	}
	mutex_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->settle_work);
	cancel_delayed_work_sync(&panel->heal_work);
}

static void pmoled_panel_release(void *queue)
{
	destroy_workqueue(queue);
}

static struct pmoled_shape pmoled_panel_shape(const struct pmoled_config *cfg)
{
	return (struct pmoled_shape){
		.cell_size = cfg->layout->cell_size,
		.cell_height = cfg->layout->cell_height,
		.cells = cfg->quirks & PMOLED_QUIRK_WHOLE_LINES ? cfg->chip->columns :
								  pmoled_config_columns(cfg),
		.rows = cfg->chip->rows,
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
	struct pmoled_shape shape = pmoled_panel_shape(cfg);
	struct pmoled_ram ram;

	pmoled_ram_layout(&ram, &shape);

	return min_t(size_t, MAX_TRANSFER, pmoled_ram_wanted_size(&ram));
}
EXPORT_SYMBOL_GPL(pmoled_panel_frame_size);

static int pmoled_panel_init_images(struct pmoled_panel *panel)
{
	const struct pmoled_config *cfg = &panel->cfg;
	struct pmoled_shape shape = pmoled_panel_shape(cfg);
	struct pmoled_planner *planner = &panel->planner;
	void *memory;

	memory = drmm_kzalloc(panel->drm, pmoled_plan_layout(planner, &shape), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	pmoled_plan_place(planner, memory);
	planner->addressing = cfg->addressing;
	planner->home = shape.cell_height * cfg->page_offset;
	planner->frame_cells = pmoled_config_columns(cfg) *
			       DIV_ROUND_UP(cfg->height, shape.cell_height);
	panel->first_column = cfg->quirks & PMOLED_QUIRK_WHOLE_LINES ? 0 : cfg->column;

	panel->image = (struct pmoled_image){
		.bytes = planner->ram.wanted + (cfg->column - panel->first_column) * shape.cell_size,
		.pitch = planner->ram.pitch,
		.width = cfg->width,
		.height = cfg->height,
		.layout = cfg->layout,
		.transpose = cfg->transpose,
		.tone = cfg->tone,
	};

	return 0;
}

static int pmoled_panel_init_bus(struct pmoled_panel *panel, const struct pmoled_link *link,
				 struct regmap *regmap)
{
	struct pmoled_costs *costs = &panel->planner.costs;
	struct pmoled_bus *bus = &panel->bus;
	struct device *dev = panel->drm->dev;
	unsigned int n;

	bus->link = *link;
	bus->regmap = regmap;
	bus->data_params = panel->cfg.quirks & PMOLED_QUIRK_DATA_PARAMS;
	bus->filler = panel->cfg.chip->ops->filler;
	bus->size = pmoled_bus_size(link, pmoled_panel_frame_size(&panel->cfg));
	if (!bus->size)
		return dev_err_probe(dev, -EINVAL,
				     "the host's limit of %zu bytes a transfer is too small for %s\n",
				     link->max_length, pmoled_bus_name(panel->cfg.bus));

	bus->buf = devm_kmalloc(dev, bus->size, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	costs->cell = panel->cfg.layout->cell_size * pmoled_bus_byte_cost(bus);
	costs->start_line = pmoled_bus_command_cost(bus);
	for (n = 0; n < ARRAY_SIZE(costs->setup); n++)
		costs->setup[n] = pmoled_bus_setup_cost(bus, n);

	return 0;
}

/**
 * pmoled_panel_init - allocate all that the panel will ever need
 * @panel: with its config read and its power claimed
 * @drm: the device that it is part of
 * @link: the host
 * @regmap: the way to the host
 *
 * Return: 0 or a negative error. Call pmoled_panel_stop() before unbinding.
 */
int pmoled_panel_init(struct pmoled_panel *panel, struct drm_device *drm,
		      const struct pmoled_link *link, struct regmap *regmap)
{
	int ret;

	panel->drm = drm;
	panel->controls = panel->cfg.controls;
	INIT_DELAYED_WORK(&panel->settle_work, pmoled_panel_settle_work);
	INIT_DELAYED_WORK(&panel->heal_work, pmoled_panel_heal_work);

	mutex_init(&panel->lock);
	mutex_init(&panel->image_lock);

	ret = pmoled_panel_init_images(panel) ?: pmoled_panel_init_bus(panel, link, regmap);
	if (ret)
		return ret;

	/* Freezable, so that a retry never meets a host that is asleep. */
	panel->queue = alloc_ordered_workqueue("pmoled", WQ_FREEZABLE);
	if (!panel->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(drm->dev, pmoled_panel_release, panel->queue);
}
