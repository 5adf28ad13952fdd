# SPDX-License-Identifier: GPL-2.0-only
# pmoledctl and the console fonts. The top Makefile sets O and VERSION.

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -Wall -Wextra -Wno-missing-field-initializers

MISC_FIXED := /usr/share/fonts/X11/misc
BDF2PSF := /usr/share/bdf2psf
FONTS := $(patsubst %,$(O)/pmoled-%.psf,4x6 5x7 5x8 6x10)
TEXT_FONTS := $(patsubst %,$(O)/share/pmoledctl/%.pcf,4x6 5x7 5x8 6x10 7x13 9x15 10x20)
LIBRARIES := /usr/include/png.h:libpng-dev /usr/include/jpeglib.h:libjpeg-dev \
	/usr/include/libexif:libexif-dev /usr/include/freetype2:libfreetype-dev \
	/usr/include/fontconfig:libfontconfig-dev /usr/include/libfdt.h:libfdt-dev
FREETYPE_CFLAGS ?= -isystem /usr/include/freetype2
SOURCES := $(wildcard pmoledctl/*.c pmoledctl/*/*.c)

all: pmoledctl fonts
fonts: $(FONTS)

include ../dts/overlays.mk

# Always, since it takes a second and the compiler may be another one this time
pmoledctl: data $(OVERLAYS)
	@packaging/need.sh $(firstword $(CC)):gcc $(if $(CROSS_COMPILE),,$(LIBRARIES))
	@mkdir -p $(O)/bin
	$(CC) $(CPPFLAGS) $(CFLAGS) -D_GNU_SOURCE -DVERSION='"$(VERSION)"' \
		-DOVERLAYS='"$(O)/dts"' $(LDFLAGS) \
		$(FREETYPE_CFLAGS) -o $(O)/bin/pmoledctl $(SOURCES) \
		-lpng16 -ljpeg -lexif -lfreetype -lfontconfig -lz -lfdt
	@ln -sf bin/pmoledctl $(O)/pmoledctl

# The program finds these at ../share/pmoledctl from itself.
data: $(TEXT_FONTS)
	@install -D -m 644 -t $(O)/share/pmoledctl/python python/*.py
	@install -D -m 644 -t $(O)/share/pmoledctl/python/stand-ins python/stand-ins/*.py

$(TEXT_FONTS): | text-font-tools
text-font-tools:
	@packaging/need.sh pcf2bdf:pcf2bdf bdftopcf:xfonts-utils $(MISC_FIXED)/4x6.pcf.gz:xfonts-base

$(FONTS): | font-tools
font-tools:
	@packaging/need.sh bdf2psf:bdf2psf

# The misc-fixed fonts are in the public domain. They are not gzipped, which is slow to open.
$(O)/share/pmoledctl/%.pcf: square-dots.sed
	@mkdir -p $(@D)
	pcf2bdf $(MISC_FIXED)/$*.pcf.gz | sed -f $< | bdftopcf -t -o $@

$(O)/pmoled-%.psf: $(O)/share/pmoledctl/%.pcf
	pcf2bdf -o $(O)/$*.bdf $<
	bdf2psf --fb --log $(O)/$*.log $(O)/$*.bdf $(BDF2PSF)/standard.equivalents \
		$(BDF2PSF)/ascii.set+$(BDF2PSF)/linux.set+:$(BDF2PSF)/fontsets/Lat15.256 256 $@

.DELETE_ON_ERROR:
.PHONY: all fonts font-tools text-font-tools pmoledctl data
