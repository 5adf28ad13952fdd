// SPDX-License-Identifier: GPL-2.0-only
/*
 * The background pass
 *
 * Most buses report no errors, and an update sends only differences, so a byte
 * that the wire spoils would stay wrong for ever. After each change, everything
 * is therefore sent once more, in pieces between which updates can go.
 *
 * The settings come first, as they decide where data lands. "Display on" comes
 * last, so that a chip which missed its start-up never shows the noise in its RAM.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "panel/sender.h"

/* A pass is spread over this long. What is spoilt just after one starts waits for the next. */
#define PASS_MS		5000
/* Whatever that comes to, the bus rests this many times as long as each piece took. */
#define REST_FACTOR	35

/* What a piece may add to an update's latency, within limits of its size */
#define PIECE_NS	(3 * NSEC_PER_MSEC)
#define MIN_PIECE_BYTES	16
#define MAX_PIECE_BYTES	256

#define NOMINAL		16

/**
 * pmoled_repair_note_change - see to it that a whole pass begins after now
 * @repair: the pass
 * @everything: the change rewrote all that a pass under way has still to send
 *
 * Return: true if a new pass is to be started.
 */
bool pmoled_repair_note_change(struct pmoled_repair *repair, bool everything)
{
	if (everything || repair->stage == PMOLED_REPAIR_IDLE) {
		repair->stage = PMOLED_REPAIR_SETUP;
		repair->again = false;
		return true;
	}

	repair->again = repair->stage != PMOLED_REPAIR_SETUP;

	return false;
}

static void pmoled_repair_setup(struct pmoled_sender *sender)
{
	const struct pmoled_config *cfg = sender->cfg;
	unsigned int steps = pmoled_mode_steps(&cfg->addressing, PMOLED_MODE_UNKNOWN,
					       sender->planner.mode);

	pmoled_send_setup(sender, false);
	if (steps)
		cfg->chip->ops->write(&sender->bus, cfg, &(struct pmoled_window){}, steps);
	pmoled_send_start_line(sender);
}

/* Send the next piece, in the mode that updates are using. Returns its share of PASS_MS. */
static unsigned int pmoled_repair_ram(struct pmoled_repair *repair, struct pmoled_sender *sender)
{
	struct pmoled_address address = { .mode = sender->planner.mode };
	const struct pmoled_ram *ram = &sender->planner.ram;
	unsigned int bytes = clamp_t(u32, PIECE_NS / sender->bus.link.byte_ns, MIN_PIECE_BYTES,
				     MAX_PIECE_BYTES);
	bool first = repair->stage == PMOLED_REPAIR_FIRST_RAM;
	struct pmoled_window win;

	win = pmoled_plan_piece(&sender->planner, first ? NULL : &repair->piece,
				bytes / ram->cell_size);
	pmoled_send_window(sender, &address, address.mode, win);

	repair->piece = win;
	repair->stage = win.x2 == ram->cells - 1 && win.y2 == ram->lines - 1 ? PMOLED_REPAIR_LIGHT :
									       PMOLED_REPAIR_RAM;

	return PASS_MS * pmoled_window_cells(win) / (ram->cells * ram->lines);
}

/* Returns the least time to wait afterwards. */
static unsigned int pmoled_repair_queue(struct pmoled_repair *repair, struct pmoled_sender *sender)
{
	bool lock = sender->locked;
	unsigned int wait_ms = 0;

	/* Resync and set-up would stop the chip's own scroll, and RAM is out of reach under it. */
	pmoled_send_open(sender, repair->stage == PMOLED_REPAIR_SETUP && !sender->scrolling);

	switch (repair->stage) {
	case PMOLED_REPAIR_SETUP:
		if (!sender->scrolling) {
			pmoled_repair_setup(sender);
			repair->stage = PMOLED_REPAIR_CONTROLS;
			break;
		}
		fallthrough;
	case PMOLED_REPAIR_CONTROLS:
		sender->cfg->chip->ops->controls(&sender->bus, sender->cfg, &sender->controls);
		repair->stage = sender->scrolling ? PMOLED_REPAIR_LIGHT : PMOLED_REPAIR_FIRST_RAM;
		break;
	case PMOLED_REPAIR_FIRST_RAM:
	case PMOLED_REPAIR_RAM:
		wait_ms = pmoled_repair_ram(repair, sender);
		break;
	default:
		pmoled_send_light(sender);
		lock |= !repair->again;
		repair->stage = repair->again ? PMOLED_REPAIR_SETUP : PMOLED_REPAIR_IDLE;
		repair->again = false;
		repair->passes++;
	}

	if (lock)
		pmoled_send_lock(sender);

	return wait_ms;
}

/**
 * pmoled_repair_step - send the next piece of a pass
 * @repair: a pass that is under way
 * @sender: of a chip that is on, and is owed nothing
 * @wait_ms: receives the time until the next piece, if there is one
 *
 * Return: 0, or an error after which the chip could be in any state.
 */
int pmoled_repair_step(struct pmoled_repair *repair, struct pmoled_sender *sender,
		       unsigned int *wait_ms)
{
	const struct pmoled_traffic *sent = &sender->bus.sent, before = *sent;
	unsigned int slowness, last = repair->slowness;
	u64 start = ktime_get_ns(), ns;
	int ret;

	*wait_ms = pmoled_repair_queue(repair, sender);
	ret = pmoled_bus_flush(&sender->bus);

	repair->sent.bytes += sent->bytes - before.bytes;
	repair->sent.transfers += sent->transfers - before.transfers;

	/* A host may be slower than it says. One piece that had to wait its turn does not count. */
	ns = max(sent->ns - before.ns, 1ULL);
	repair->slowness = div64_u64(NOMINAL * (ktime_get_ns() - start), ns);
	slowness = max_t(unsigned int, min(repair->slowness, last), NOMINAL);
	*wait_ms = max_t(u64, *wait_ms,
			 DIV_ROUND_UP_ULL(ns * slowness * REST_FACTOR, NOMINAL * NSEC_PER_MSEC));

	return ret;
}
