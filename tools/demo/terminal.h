/* SPDX-License-Identifier: GPL-2.0-only */
/* Showing the glass on the user's terminal */

#ifndef TERMINAL_H
#define TERMINAL_H

#include "picture.h"

/* Returns the lines that it took. With 0 @columns there is no terminal, and so no escapes. */
int terminal_draw(const struct picture *picture, int columns);

#endif
