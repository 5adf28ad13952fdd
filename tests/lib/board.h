/* SPDX-License-Identifier: GPL-2.0-only */
/* A module wired to virtual hosts, as a description and as a devicetree overlay */

#ifndef BOARD_H
#define BOARD_H

#include "panels.h"

/* Fields left at 0 mean the module as sold, with its reset pin wired, on an ordinary host. */
struct board {
	int panel;
	enum model_bus bus;
	const char *name;	/* for the case */
	const char *compatible;
	const char *node;	/* more for the panel's node */
	const char *host;	/* more for its bus's node */
	const char *gpio;	/* more for the GPIO chips' nodes */
	/* Replaces the module's, if it has a width. Its flags are then relative to those. */
	struct model_glass glass;
	enum model_supply supply;
	unsigned int wired;	/* which of VDD, VCC, VBAT and DISP are switched */
	unsigned int unswitched;	/* supplies that the node names, and that are always on */
	unsigned int tied;	/* which of RES, CS and the unused strobe are not wired */
	unsigned int unlisted;	/* wired, but left for .node to name or not */
	unsigned int hz;
	unsigned int microvolts;	/* of each switched supply, if it says */
	int rotation;
	bool flip_x, flip_y;
	bool scrambled;		/* pins out of order, on two GPIO chips */
	bool delay_clock;	/* time the strobe by vbus_ndelay() */
	bool no_repair;		/* without the background pass, for counting an update's bytes */
	bool peer;		/* another driver runs it: its breaches are no failure */
	bool faulty;		/* the driver will meet errors */
};

/* The hosts of the board in @slot have ids from BOARD_HOSTS * @slot. */
enum { HOST_BUS, HOST_GPIO_A, HOST_GPIO_B, BOARD_HOSTS };

struct wire {
	int host, line;
};

struct model_glass board_glass(const struct board *board);
unsigned long board_pins(const struct board *board);
struct wire board_wire(const struct board *board, int pin);
void board_print(const struct board *board, int slot, const char *name, bool parked, FILE *out);
struct board board_typical(int panel, enum model_bus bus);
struct board board_cut(int panel, enum model_bus bus, int skip, int com, int width, int height);
struct board board_small(int panel, enum model_bus bus);
const char *board_parse(struct board *board, const char *panel, const char *bus);

#endif
