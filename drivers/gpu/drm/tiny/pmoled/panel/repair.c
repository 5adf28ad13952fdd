// SPDX-License-Identifier: GPL-2.0-only
/*
 * The background pass
 *
 * Most buses report no errors, and an update sends only differences, so a byte
 * that the wire spoils would stay wrong for ever. After a change, all that can be
 * seen is therefore sent once more, in pieces between which updates can go.
 *
 * The settings come first, as they decide where data lands. "Display on" comes
 * last, so that a chip which missed its start-up never shows the noise in its RAM.
 */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "panel/sender.h"

/*
 * What is spoilt just after a pass begins is mended when the next one ends. That is promised
 * within 30 s, and passes are as rare as this allows. The rest is for one that runs late.
 */
#define MENDED_JIFFIES	(28 * HZ)

/* A pass is spread over this long. */
#define PASS_JIFFIES	(3 * HZ)
/* Whatever that comes to, it lasts this many times as long as it has the bus: under 3 %. */
#define SPREAD_FACTOR	34

/* What a piece may add to an update's latency, within limits of its size */
#define PIECE_NS	(3 * NSEC_PER_MSEC)
#define MIN_PIECE_BYTES	16
#define MAX_PIECE_BYTES	256

#define NOMINAL		16

/**
 * pmoled_repair_note_change - see to it that a pass begins after now
 * @repair: the pass
 * @sender: after an update
 * @everything: that sent the set-up and all of RAM, so the chip may have missed its start-up
 *
 * Return: true if pmoled_repair_step() is now to be called after PMOLED_REPAIR_DELAY.
 */
bool pmoled_repair_note_change(struct pmoled_repair *repair, const struct pmoled_sender *sender,
			       bool everything)
{
	repair->moved |= everything || sender->planner.ram.origin != sender->old_origin;
	if (everything)
		repair->due = get_jiffies_64();

	if (everything || repair->stage == PMOLED_REPAIR_IDLE) {
		repair->stage = PMOLED_REPAIR_SETUP;
		repair->again = false;
		return true;
	}

	repair->again = repair->stage != PMOLED_REPAIR_SETUP;

	return false;
}

/* Go through as many of the lines that are left as lie before the end of RAM, from @line on. */
static void pmoled_repair_aim(struct pmoled_repair *repair, const struct pmoled_ram *ram,
			      unsigned int line)
{
	unsigned int end = min(line + (repair->cells - repair->done) / ram->cells, ram->lines);

	repair->area = (struct pmoled_window){ 0, ram->cells - 1, line, end - 1 };
}

static void pmoled_repair_begin(struct pmoled_repair *repair, const struct pmoled_planner *planner)
{
	const struct pmoled_ram *ram = &planner->ram;
	unsigned int top = pmoled_plan_start_line(planner);
	unsigned int lines = DIV_ROUND_UP(top % ram->cell_height + ram->height, ram->cell_height);

	repair->began = get_jiffies_64();
	repair->rested_ns = ktime_get_ns();
	repair->whole = repair->moved || lines >= ram->lines;
	repair->moved = false;
	repair->cells = (repair->whole ? ram->lines : lines) * ram->cells;
	repair->done = 0;
	pmoled_repair_aim(repair, ram, repair->whole ? 0 : top / ram->cell_height);
}

static void pmoled_repair_end(struct pmoled_repair *repair)
{
	unsigned long longest;

	repair->took[repair->whole] = get_jiffies_64() - repair->began;
	longest = max3(repair->took[0], repair->took[1], (unsigned long)PASS_JIFFIES);
	repair->due = repair->began + MENDED_JIFFIES - longest;
	repair->stage = repair->again ? PMOLED_REPAIR_SETUP : PMOLED_REPAIR_IDLE;
	repair->again = false;
	repair->passes++;
}

static void pmoled_repair_setup(struct pmoled_sender *sender, u32 which)
{
	const struct pmoled_config *cfg = sender->cfg;
	unsigned int steps = pmoled_mode_steps(&cfg->addressing, PMOLED_MODE_UNKNOWN,
					       sender->planner.mode);

	pmoled_send_setup(sender, false, which);
	if (steps)
		cfg->chip->ops->write(&sender->bus, cfg, &(struct pmoled_window){}, steps);
	pmoled_send_start_line(sender);
}

/* Send the next piece, in the mode that updates are using. */
static void pmoled_repair_ram(struct pmoled_repair *repair, struct pmoled_sender *sender)
{
	struct pmoled_address address = { .mode = sender->planner.mode };
	const struct pmoled_ram *ram = &sender->planner.ram;
	unsigned int bytes = clamp_t(u32, PIECE_NS / sender->bus.link.byte_ns, MIN_PIECE_BYTES,
				     MAX_PIECE_BYTES);
	bool first = repair->stage == PMOLED_REPAIR_FIRST_RAM;
	struct pmoled_window win;

	win = pmoled_plan_piece(&sender->planner, repair->area, first ? NULL : &repair->piece,
				bytes / ram->cell_size);
	pmoled_send_window(sender, &address, address.mode, win);

	repair->piece = win;
	repair->done += pmoled_window_cells(win);
	repair->stage = PMOLED_REPAIR_RAM;
	if (repair->done == repair->cells) {
		repair->stage = PMOLED_REPAIR_LIGHT;
	} else if (win.x2 == repair->area.x2 && win.y2 == repair->area.y2) {
		pmoled_repair_aim(repair, ram, 0);
		repair->stage = PMOLED_REPAIR_FIRST_RAM;
	}
}

static void pmoled_repair_queue(struct pmoled_repair *repair, struct pmoled_sender *sender)
{
	u32 which = PMOLED_CTL_ALL & ~sender->spared;
	bool lock = sender->locked;

	/* Resync and set-up would stop the chip's own scroll, and RAM is out of reach under it. */
	pmoled_send_open(sender, repair->stage == PMOLED_REPAIR_SETUP && !sender->scrolling);
	if (sender->scrolling && repair->stage > PMOLED_REPAIR_CONTROLS)
		repair->stage = PMOLED_REPAIR_LIGHT;

	switch (repair->stage) {
	case PMOLED_REPAIR_SETUP:
		pmoled_repair_begin(repair, &sender->planner);
		if (!sender->scrolling) {
			pmoled_repair_setup(sender, which);
			repair->stage = PMOLED_REPAIR_CONTROLS;
			break;
		}
		fallthrough;
	case PMOLED_REPAIR_CONTROLS:
		sender->cfg->chip->ops->controls(&sender->bus, sender->cfg, &sender->controls,
						 which);
		pmoled_sender_settle(sender);
		repair->stage = PMOLED_REPAIR_FIRST_RAM;
		break;
	case PMOLED_REPAIR_FIRST_RAM:
	case PMOLED_REPAIR_RAM:
		pmoled_repair_ram(repair, sender);
		break;
	default:
		pmoled_send_light(sender);
		lock |= !repair->again;
		pmoled_repair_end(repair);
	}

	if (lock)
		pmoled_send_lock(sender);
}

static int pmoled_repair_send(struct pmoled_repair *repair, struct pmoled_sender *sender)
{
	const struct pmoled_traffic *sent = &sender->bus.sent, before = *sent;
	unsigned int slowness, last = repair->slowness;
	u64 start = ktime_get_ns(), ns;
	u32 spared = sender->spared;
	int ret;

	pmoled_repair_queue(repair, sender);
	ret = pmoled_bus_flush(&sender->bus);
	if (ret)
		sender->unsent |= PMOLED_CTL_ALL & ~spared;

	repair->sent.bytes += sent->bytes - before.bytes;
	repair->sent.transfers += sent->transfers - before.transfers;

	/* A host may be slower than it says. One piece that had to wait its turn does not count. */
	ns = max(sent->ns - before.ns, 1ULL);
	repair->slowness = div64_u64(NOMINAL * (ktime_get_ns() - start), ns);
	slowness = max_t(unsigned int, min(repair->slowness, last), NOMINAL);
	repair->rested_ns += ns * slowness * SPREAD_FACTOR / NOMINAL;

	return ret;
}

/* How long the next piece is ahead of its time */
static u64 pmoled_repair_early(const struct pmoled_repair *repair)
{
	u64 now = get_jiffies_64(), due = repair->due;

	if (repair->stage != PMOLED_REPAIR_SETUP)
		due = repair->began + PASS_JIFFIES * repair->done / repair->cells;

	return time_before64(now, due) ? due - now : 0;
}

/**
 * pmoled_repair_step - send the pieces of a pass that are due
 * @repair: a pass that is under way
 * @sender: of a chip that is on, and is owed nothing
 * @wait: receives the jiffies until the next call, if the pass is not over
 *
 * That is one piece, unless more fell due behind a long update. They go together, or a
 * client that fills the bus would stretch the pass by a frame for each of them.
 *
 * Return: 0, or an error after which the chip could be in any state.
 */
int pmoled_repair_step(struct pmoled_repair *repair, struct pmoled_sender *sender,
		       unsigned long *wait)
{
	u64 early = pmoled_repair_early(repair);
	s64 rest_ns = 0;
	int ret;

	while (!early && rest_ns <= 0) {
		ret = pmoled_repair_send(repair, sender);
		if (ret || repair->stage == PMOLED_REPAIR_IDLE)
			return ret;

		early = pmoled_repair_early(repair);
		rest_ns = repair->rested_ns - ktime_get_ns();
	}

	*wait = max3(pmoled_aim_early(early), nsecs_to_jiffies(max_t(s64, rest_ns, 0)), 1UL);

	return 0;
}
