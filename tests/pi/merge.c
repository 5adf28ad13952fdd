// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: pi-merge OVERLAYS BASE LINE OUTPUT
 *
 * What a Raspberry Pi's firmware does with a dtoverlay= line of config.txt
 */

#include <libfdt.h>
#include <stdio.h>

#include "check.h"
#include "dtparam.h"

static char tree[1 << 18] __attribute__((aligned(8)));

static uint32_t phandle_of(const char *label)
{
	const char *path = fdt_getprop(tree, fdt_path_offset(tree, "/__symbols__"), label, NULL);

	CHECK(path, "the tree has no label %s", label);

	return fdt_get_phandle(tree, fdt_path_offset(tree, path));
}

static void merge(const void *arg)
{
	char *const *argv = arg;
	FILE *file = fopen(argv[2], "rb");

	CHECK(file && fread(tree, 1, sizeof(tree), file), "cannot read %s", argv[2]);
	fclose(file);
	CHECK_EQ(fdt_open_into(tree, tree, sizeof(tree)), 0);

	dtparam_directory = argv[1];
	CHECK_EQ(fdt_overlay_apply(tree, dtparam_build(argv[3], phandle_of)), 0);
	fdt_pack(tree);

	file = fopen(argv[4], "wb");
	CHECK(file && fwrite(tree, fdt_totalsize(tree), 1, file) && !fclose(file), "cannot write");
}

int main(int argc, char **argv)
{
	return argc != 5 || !attempt(merge, argv);
}
