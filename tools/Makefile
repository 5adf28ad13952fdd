# SPDX-License-Identifier: GPL-2.0-only
# pmoledctl and the console fonts. The top Makefile sets O and VERSION.

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -Wall -Wextra

MISC_FIXED := /usr/share/fonts/X11/misc
BDF2PSF := /usr/share/bdf2psf
FONTS := $(patsubst %,$(O)/pmoled-%.psf,4x6 5x7 5x8 6x10)
SOURCES := $(wildcard pmoledctl/*.c)

all: pmoledctl fonts
fonts: $(FONTS)

# Always, since it takes a second and the compiler may be another one this time
pmoledctl:
	@packaging/need.sh $(firstword $(CC)):gcc $(if $(CROSS_COMPILE),,/usr/include/png.h:libpng-dev)
	@mkdir -p $(O)
	$(CC) $(CPPFLAGS) $(CFLAGS) -D_GNU_SOURCE -DVERSION='"$(VERSION)"' $(LDFLAGS) \
		-o $(O)/pmoledctl $(SOURCES) -lpng16

$(FONTS): | font-tools
font-tools:
	@packaging/need.sh pcf2bdf:pcf2bdf bdf2psf:bdf2psf $(MISC_FIXED)/4x6.pcf.gz:xfonts-base

# The misc-fixed fonts are in the public domain.
$(O)/pmoled-%.psf:
	@mkdir -p $(O)
	pcf2bdf -o $(O)/$*.bdf $(MISC_FIXED)/$*.pcf.gz
	bdf2psf --fb --log $(O)/$*.log $(O)/$*.bdf $(BDF2PSF)/standard.equivalents \
		$(BDF2PSF)/ascii.set+$(BDF2PSF)/linux.set+:$(BDF2PSF)/fontsets/Lat15.256 256 $@

.PHONY: all fonts font-tools pmoledctl
