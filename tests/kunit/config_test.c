// SPDX-License-Identifier: GPL-2.0-only
/*
 * Property parsing
 */

#include <linux/mod_devicetable.h>

#include "recorder.h"

#define U32(name, value)	PROPERTY_ENTRY_U32(name, value)
#define FLAG(name)		PROPERTY_ENTRY_BOOL(name)

struct config_case {
	const char *name;
	const char *compatible;
	struct property_entry properties[5];
	const char *expected;	/* or NULL, for a refusal */
};

static const struct config_case config_cases[] = {
	{ "vitek", "vitek,vl128649a", {}, "128x64+0 com0 page0" },
	{ "generic_pump", "solomon,ssd1306-panel", {}, "128x64+0 com0 page0 pump" },
	{ "no_pump_to_have", "solomon,ssd1305-panel", {}, "128x64+2 com0 page0" },
	{ "external", "sinowealth,sh1106-panel", { FLAG("solomon,external-vcc") },
	  "128x64+2 com0 page0" },
	{ "ssd130x", "sinowealth,sh1106", {}, "132x64+0 com0 page1 pump mirror-y" },
	{ "ssd130x_flags", "solomon,ssd1309fb-i2c",
	  { FLAG("solomon,segment-no-remap"), FLAG("solomon,com-invdir") },
	  "128x64+0 com0 page1 mirror-x" },
	{ "ssd130x_ssd1322", "solomon,ssd1322", {}, "256x64+28 com0 page0" },
	{ "mirrored_offset", "solomon,ssd1305-panel",
	  { U32("solomon,col-offset", 4), U32("rotation", 180) },
	  "128x64+0 com0 page0 mirror-x mirror-y" },
	{ "mirrored_com", "sinowealth,sh1106-panel",
	  { U32("solomon,height", 40), U32("solomon,com-offset", 12), FLAG("flip-vertical") },
	  "128x40+2 com52 page0 pump mirror-y" },
	{ "mirrored_gray", "solomon,ssd1322-panel",
	  { U32("solomon,col-offset", 24), FLAG("flip-horizontal") },
	  "256x64+32 com0 page0 mirror-x" },
	{ "quarter_turn", "vitek,vl128649a", { U32("rotation", 90) },
	  "128x64+0 com0 page0 mirror-x transpose" },
	{ "flip_undoes_mirror", "vitek,vl128649a", { U32("rotation", 270), FLAG("flip-vertical") },
	  "128x64+0 com0 page0 transpose" },
	{ "doubled", "solomon,ssd1322-panel", { U32("solomon,segments-per-pixel", 2) },
	  "128x64+28 com0 page0" },
	{ "centred", "sinowealth,sh1107-panel",
	  { U32("solomon,width", 96), U32("solomon,height", 96) },
	  "96x96+2 com16 page0 pump" },
	{ "mirrored_in_software", "sinowealth,sh1122-panel", { U32("rotation", 180) },
	  "256x64+0 com0 page0 pump" },
	{ "too_wide", "solomon,ssd1306-panel", { U32("solomon,width", 129) } },
	{ "too_short", "solomon,ssd1306-panel", { U32("solomon,height", 15) } },
	{ "off_the_edge", "solomon,ssd1306-panel",
	  { U32("solomon,width", 96), U32("solomon,col-offset", 33) } },
	{ "even_phase", "solomon,ssd1322-panel", { U32("solomon,prechargep1", 6) } },
	{ "pin_of_another_bus", "solomon,ssd1306-panel", { U32("wr-gpios", 0) } },
	{ "unknown", "solomon,ssd1308", {} },
};

KUNIT_ARRAY_PARAM_DESC(config, config_cases, name);

static void reads_as_written_out(struct kunit *test)
{
	const struct config_case *c = test->param_value;
	struct pmoled_config cfg;
	int ret = read_config(test, &cfg, PMOLED_BUS_SPI4, c->compatible, c->properties);
	char text[80];

	if (!c->expected) {
		KUNIT_EXPECT_LT(test, ret, 0);
		return;
	}

	KUNIT_ASSERT_EQ(test, ret, 0);
	snprintf(text, sizeof(text), "%ux%u+%u com%u page%u%s%s%s%s", cfg.width, cfg.height,
		 cfg.column, cfg.com_offset, cfg.page_offset, cfg.pump ? " pump" : "",
		 cfg.mirror_x ? " mirror-x" : "", cfg.mirror_y ? " mirror-y" : "",
		 cfg.transpose ? " transpose" : "");
	KUNIT_EXPECT_STREQ(test, text, c->expected);
}

#define PMOLED_MODULE(vendor, model, ...) (vendor "," model)
static const char *const compatibles[] = {
#include "node/modules.h"
};

static void models_suit_i2c(struct kunit *test)
{
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(compatibles); i++) {
		const char *model = strchr(compatibles[i], ',') + 1;

		KUNIT_EXPECT_LT(test, strlen(model), I2C_NAME_SIZE);
		for (j = 0; j < i; j++)
			KUNIT_EXPECT_STRNEQ(test, model, strchr(compatibles[j], ',') + 1);
	}
}

/* A size that fits the chip brings nothing that the chip refuses. */
static void any_size_on_any_chip(struct kunit *test)
{
	static const u32 sizes[][2] = {
		{ 128, 128 }, { 128, 64 }, { 128, 32 }, { 96, 96 }, { 96, 64 }, { 96, 16 },
		{ 72, 40 }, { 64, 128 }, { 64, 64 }, { 64, 48 }, { 64, 32 },
	};
	struct property_entry size[2] = {};
	const struct pmoled_chip *chip;
	struct pmoled_config cfg;
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(compatibles); i++) {
		if (!strstr(compatibles[i], "-panel"))
			continue;

		chip = pmoled_glass_find(compatibles[i])->chip;
		for (j = 0; j < ARRAY_SIZE(sizes); j++) {
			if (max(sizes[j][0], sizes[j][1]) >
			    chip->columns * chip->layout->cell_width ||
			    min(sizes[j][0], sizes[j][1]) > chip->rows)
				continue;

			size[0] = PROPERTY_ENTRY_U32_ARRAY("solomon,size", sizes[j]);
			KUNIT_ASSERT_EQ(test, read_config(test, &cfg, PMOLED_BUS_SPI4,
							  compatibles[i], size), 0);
			KUNIT_EXPECT_EQ(test, cfg.width, sizes[j][cfg.transpose]);
			KUNIT_EXPECT_EQ(test, cfg.height, sizes[j][!cfg.transpose]);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(models_suit_i2c),
	KUNIT_CASE(any_size_on_any_chip),
	KUNIT_CASE_PARAM(reads_as_written_out, config_gen_params),
	{ }
};

static struct kunit_suite config_suite = { .name = "pmoled_config", .test_cases = cases };
kunit_test_suite(config_suite);
