// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlay parameters, which are the Pi firmware's extension and not in Debian's
 * tools. This knows only the forms that our overlays use, and fails on others.
 */

#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "dtparam.h"
#include "model.h"

#define ROOM	49152

const char *dtparam_directory = "/boot/overlays";
static char fdt[ROOM] __attribute__((aligned(8)));

void *dtparam_load(const char *name)
{
	FILE *file = fopen(text("%s/%s.dtbo", dtparam_directory, name), "rb");

	CHECK(file, "no overlay %s", name);
	fread(fdt, 1, ROOM, file);
	fclose(file);
	CHECK_EQ(fdt_open_into(fdt, fdt, ROOM), 0);

	return fdt;
}

/* Fill in the references to the base tree first, so that parameters can simply copy them. */
static void resolve_labels(dtparam_resolver *resolve)
{
	int fixups = fdt_path_offset(fdt, "/__fixups__"), property, len;

	fdt_for_each_property_offset(property, fdt, fixups) {
		const char *label, *place = fdt_getprop_by_offset(fdt, property, &label, &len);
		fdt32_t phandle = cpu_to_fdt32(resolve(label));
		char path[100], name[40], *value;
		int offset;

		for (const char *end = place + len; place < end; place += strlen(place) + 1) {
			CHECK_EQ(sscanf(place, "%99[^:]:%39[^:]:%d", path, name, &offset), 3);
			value = fdt_getprop_w(fdt, fdt_path_offset(fdt, path), name, NULL);
			memcpy(value + offset, &phandle, 4);
		}
	}
}

static void set_cell(int node, const char *name, int offset, uint32_t value)
{
	fdt32_t cells[32] = {};
	int len = 0;
	const void *old = fdt_getprop(fdt, node, name, &len);
	bool reg = !strcmp(name, "reg");

	if (old)
		memcpy(cells, old, len);
	cells[offset / 4] = cpu_to_fdt32(value);

	/* "reg" renames its node, and is never created. */
	if (old || !reg)
		CHECK_EQ(fdt_setprop(fdt, node, name, cells, len > offset ? len : offset + 4), 0);
	if (reg)
		CHECK_EQ(fdt_set_name(fdt, node, text("pmoled@%x", value)), 0);
}

/* Pairs of hex digits, with or without colons between them */
static void set_bytes(int node, const char *name, const char *value)
{
	uint8_t bytes[64];
	int len = 0;

	for (; *value; value += 2 + (value[2] == ':'))
		CHECK(len < 64 && sscanf(value, "%2hhx", &bytes[len++]) == 1, "bytes %s", value);
	CHECK_EQ(fdt_setprop(fdt, node, name, bytes, len), 0);
}

/* Such as "+0-2" */
static void switch_fragments(const char *list)
{
	for (char *end; *list; list = end) {
		int node = fdt_path_offset(fdt, text("/fragment@%ld", strtol(list + 1, &end, 10)));

		CHECK(*list == '+' || *list == '-', "fragment switch %s", list);
		CHECK_EQ(fdt_set_name(fdt, fdt_first_subnode(fdt, node),
				      *list == '+' ? "__overlay__" : "__dormant__"), 0);
	}
}

/* An entry with no key is the default. */
static const char *look_up(const char *table, const char *key)
{
	const char *entry = strstr(text(",%s", table), text(",%s=", key)) ?: strstr(table, ",=");

	CHECK(entry, "%s is not one of {%s", key, table);
	entry = strchr(entry, '=') + 1;

	return text("%.*s", (int)strcspn(entry, ",}"), entry);
}

/* One target of a parameter. Returns how many further bytes it took from @rest. */
static int apply_target(uint32_t phandle, const char *target, const char *rest, const char *value)
{
	int node = fdt_node_offset_by_phandle(fdt, phandle), used = 0;
	char *name = strndupa(target, strcspn(target, ":?![={"));
	const char *kind = target + strlen(name), *literal = strpbrk(target, "={");

	if (!phandle) {
		switch_fragments(target);
		return 0;
	}

	if (literal && *literal == '{') {
		value = look_up(literal + 1, value);
	} else if (literal && literal[1]) {
		value = literal + 1;
	} else if (literal) {
		value = text("%u", fdt32_ld((const fdt32_t *)rest));
		used = 4;
	}

	if (*kind == ':')
		set_cell(node, name, atoi(kind + 1), strtoul(value, NULL, 0));
	else if (*kind == '[')
		set_bytes(node, name, value);
	else if (!strcmp(name, "name"))
		CHECK_EQ(fdt_set_name(fdt, node, value), 0);
	else if (*kind != '?' && *kind != '!')
		CHECK_EQ(fdt_setprop_string(fdt, node, name, value), 0);
	else if (!atoi(value) == (*kind == '!'))
		CHECK_EQ(fdt_setprop_empty(fdt, node, name), 0);
	else
		fdt_delprop(fdt, node, name);

	return used;
}

static void apply_parameter(const char *name, const char *value)
{
	int len;
	const char *found = fdt_getprop(fdt, fdt_path_offset(fdt, "/__overrides__"), name, &len);
	char targets[512];

	CHECK(found, "no parameter %s", name);
	memcpy(targets, found, len);

	for (const char *at = targets; at < targets + len;) {
		const char *rest = at + 4 + strlen(at + 4) + 1;

		at = rest + apply_target(fdt32_ld((const fdt32_t *)at), at + 4, rest, value);
	}
}

/* A fragment whose target is in the overlay itself is merged into it, ahead of the others. */
static void merge_inner_fragments(void)
{
	char name[40];

	for (int i = 0; i < 10; i++) {
		int node = fdt_path_offset(fdt, text("/fragment@%d", i)), property, len;
		const fdt32_t *target = fdt_getprop(fdt, node, "target", NULL);
		const fdt32_t *value;
		const char *found;

		if (!target || fdt_path_offset(fdt, text("/__local_fixups__/fragment@%d", i)) < 0)
			continue;

		property = fdt_first_property_offset(fdt,
						     fdt_subnode_offset(fdt, node, "__overlay__"));
		value = property < 0 ? NULL : fdt_getprop_by_offset(fdt, property, &found, &len);
		if (value) {
			CHECK(len == 4, "%s is not one cell", found);
			snprintf(name, sizeof(name), "%s", found);
			set_cell(fdt_node_offset_by_phandle(fdt, fdt32_ld(target)), name, 0,
				 fdt32_ld(value));
		}
		CHECK_EQ(fdt_del_node(fdt, fdt_path_offset(fdt, text("/fragment@%d", i))), 0);
	}
}

void *dtparam_build(const char *line, dtparam_resolver *resolve)
{
	static const char *const spent[] = { "/__fixups__", "/__symbols__", "/__overrides__",
					     "/__local_fixups__" };
	char *words = strdupa(line);

	dtparam_load(strsep(&words, ","));
	resolve_labels(resolve);

	while (words) {
		char *value = strsep(&words, ","), *name = strsep(&value, "=");

		apply_parameter(name, value ?: "1");
	}

	merge_inner_fragments();
	for (size_t i = 0; i < ARRAY_SIZE(spent); i++)
		CHECK_EQ(fdt_del_node(fdt, fdt_path_offset(fdt, spent[i])), 0);
	/* The firmware keeps the phandle of a fragment's target, but of no node below it. */
	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))
		if (!strcmp(fdt_get_name(fdt, node, NULL), "__overlay__"))
			fdt_delprop(fdt, node, "phandle");
	fdt_pack(fdt);

	return fdt;
}
