// SPDX-License-Identifier: GPL-2.0-only
/* On the host: print the overlay for the demo's panel, or say what can be chosen. */

#include "board.h"

int main(int argc, char **argv)
{
	struct board board;
	const char *error = argc == 3 ? board_parse(&board, argv[1], argv[2]) : "usage: PANEL BUS";

	if (!error) {
		board_print(&board, 0, "demo", false, stdout);
		return 0;
	}

	fprintf(stderr, "error: %s. The choices are:\n", error);
	for (int panel = 0; panel < NUM_PANELS; panel++) {
		fprintf(stderr, "  PANEL=%-12s BUS=", panels[panel].name);
		for (int bus = 0; bus < NUM_BUSES; bus++)
			if (panels[panel].buses & BIT(bus))
				fprintf(stderr, "%s%s", bus_names[bus],
					panels[panel].buses >> (bus + 1) ? "|" : "\n");
	}

	return 1;
}
