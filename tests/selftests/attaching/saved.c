// SPDX-License-Identifier: GPL-2.0-only
/* The file of saved panels, and bringing them back. tests/install has udev do that. */

#include "bare.h"
#include "harness.h"

static const struct pi_panel turned = { "", { SH1106, .rotation = 180 } };

static void expect_saved(const char *lines)
{
	const char *file = read_file(SAVED), *rest = strstr(file, "version 1\n");

	CHECK(rest && !strcmp(rest + strspn(rest + 9, "\n") + 9, lines), "it has: %s", file);
}

static void save_and_forget(const void *unused)
{
	static const char *const names[] = { "front", "1-003c", "i2c-1" };
	struct rig *rig = bare_listen(&turned);

	expect(0, "attach --save i2c-1 sh1106", "Saved in " SAVED);
	expect(0, "attach i2c-1 sh1106,flip_h", "brings back the words that were saved");
	expect(0, "list", "sh1106,flip_h (not saved; the next boot");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106");
	expect(0, "attach -s i2c-1 sh1106,rotate=180,label=front", "");
	expect_refusal(1, "attach -s i2c-1 sh1106,rotate=1", "not allowed");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106,rotate=180,label=front");

	expect(0, "detach front", "comes back at the next boot");
	expect(1, "list", SAVED ":5: 1-003c is saved, but not attached");
	expect(0, "report", "saved:     1-003c sh1106,rotate=180,label=... (not attached)");
	expect(0, "restore i2c-2", "");
	bare_expect_nothing_attached();
	expect(0, "restore i2c-1", "1-003c: SH1106 128x64");
	bare_find(rig);
	fbdev_show_noise(rig);
	expect(0, "list", "(saved)");

	for (const char *const *name = names; name < names + ARRAY_SIZE(names); name++) {
		expect(0, "attach -s i2c-1 sh1106,label=front", "");
		expect(0, "detach fb0", "detach --save 1-003c");
		expect(0, text("detach --save %s", *name), "Removed");
		expect_saved("");
	}
	expect_refusal(1, "detach --save front", "no panel is named");
}

/* Two of each kind come back in the other order. */
static void renumbered(const void *unused)
{
	static const char *const nodes[] = {
		"header", "expander", "first-i2c", "second-i2c", "first-spi", "second-spi",
	};
	struct rig *i2c = bare_listen(&(struct pi_panel){ "", { SH1106 }, BARE_SECOND_I2C });
	struct rig *spi =
		bare_listen(&(struct pi_panel){ "", { SSD1322, BUS_SPI4 }, BARE_SECOND_SPI, 2 });
	const char *chip, *old_i2c, *old_spi;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(nodes); i++)
		bare_plug(nodes[i % ARRAY_SIZE(nodes)], i >= ARRAY_SIZE(nodes));
	chip = strdupa(bare_gpiochip("expander"));
	old_i2c = strdupa(bare_bus(i2c));
	old_spi = strdupa(bare_bus(spi));

	bare_use_expander(spi);
	bare_attach(i2c, "--save sh1106");
	bare_attach(spi, text("--save ssd1322,dc_pin=%s:8,reset_pin=LCD_RST", chip));
	expect_saved("platform/bare/bare:second-i2c/i2c-* sh1106\n"
		     "platform/bare/bare:second-spi/spi_master/spi*.2 "
		     "ssd1322,dc_pin=bare:expander:8,reset_pin=LCD_RST");
	expect(0, "list", "reset_pin=LCD_RST (saved)");
	CHECK_EQ(shell("sed -i s/expander:8/expander:7/ " SAVED), 0);
	expect(0, "list", "reset_pin=LCD_RST (not saved;");
	CHECK_EQ(shell("sed -i s/expander:7/expander:8/ " SAVED), 0);

	expect(0, "restore", "");
	CHECK(!*read_file("/tmp/said"), "one was started again: %s", read_file("/tmp/said"));

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		bare_plug(nodes[i], false);
	expect(1, "restore", "there is no bus at platform/bare/bare:second-i2c");
	bare_plug("second-spi", true);
	expect(0, text("restore %.*s", (int)strlen(bare_bus(spi)) - 2, bare_bus(spi)),
	       ":6: dc_pin=");
	bare_expect_nothing_attached();

	for (int i = ARRAY_SIZE(nodes) - 1; i >= 0; i--)
		bare_plug(nodes[i], true);
	CHECK(strcmp(old_i2c, bare_bus(i2c)) && strcmp(old_spi, bare_bus(spi)) &&
	      strcmp(chip, bare_gpiochip("expander")), "a number is as it was");
	expect(0, text("restore %s", bare_bus(i2c)), "SH1106");
	expect(0, text("restore %s", bare_gpiochip("expander")), "SSD1322");
	bare_find(i2c);
	bare_find(spi);
	fbdev_show_noise(i2c);
	fbdev_show_noise(spi);
}

/* As printf(1) takes them. The first is what version 1 of the format writes. */
static const char *const edited[][2] = {
	{ "version-1", "# Panels\\nversion 1\\n\\nplatform/bare/bare:i2c/i2c-* "
		       "sh1106,rotate=180\\n" },
	{ "version-1.0", "version: v1.0\\npmoledctl attach i2c-1 sh1106 rotate=180 --save" },
	{ "bare-line", "i2c-1 sh1106,rotate=180" },
	{ "windows", "\\357\\273\\277Version = 1\\r\\n\\r\\ni2c-1\\tsh1106, rotate = "
		     "180,\\r\\n\\032" },
	{ "old-mac", "version 1\\r  I2C-1  SH1106 rotate=180  # on the lid\\r\\r" },
	{ "pasted", "sudo pmoledctl attach --save\\302\\240/dev/i2c-1 \"sh1106,rotate=180\"\\n" },
	{ "utf-16", "\\377\\376\\061\\0 \\0s\\0h\\0\\061\\0\\061\\0\\060\\0\\066\\0,"
		    "\\0f\\0l\\0i\\0p\\0_\\0h\\0,\\0f\\0l\\0i\\0p\\0_\\0v\\0\\n\\0" },
};

static void hand_edit(const void *arg)
{
	struct rig *rig = bare_listen(&turned);

	write_text("/tmp/format", *(const char **)arg);
	CHECK_EQ(shell("mkdir /etc/pmoled; printf \"$(cat /tmp/format)\" >" SAVED), 0);
	expect(0, "restore", "SH1106");
	bare_find(rig);
	fbdev_show_noise(rig);
	expect(0, "list", "(saved)");

	/* It is still one panel's line after a change. */
	expect(0, "attach --save i2c-1 sh1106,label=x", "");
	CHECK_EQ(shell("[ $(grep -ci sh1106 " SAVED ") = 1 ]"), 0);
	CHECK_EQ(shell("[ $(grep -ci ^version " SAVED ") = 1 ]"), 0);
}

/* A comment of two, three and four bytes a character is written back as UTF-8. */
static void wide_comment(const void *unused)
{
	bare_listen(&turned);
	CHECK_EQ(shell("mkdir /etc/pmoled; printf '\\377\\376#\\0\\351\\0\\254\\040"
		       "\\075\\330\\102\\336\\n\\0' >" SAVED), 0);
	expect(0, "attach --save i2c-1 sh1106", "");
	CHECK(strstr(read_file(SAVED), "#\u00e9\u20ac\U0001f642\n"), "%s", read_file(SAVED));
}

static void bad_lines(const void *unused)
{
	const char *lines = "# mine\ni2c-1 sh1106,address=0x3e,rotate=7\nnonsense here\n"
			    "i2c-1 sh1106,rotate=180 # lid\ni2c-1 ssd1306\ni2c-1 "
			    "sh1160,address=0x3f";
	struct rig *rig = bare_listen(&turned);
	struct frame *frame;

	CHECK_EQ(shell("mkdir /etc/pmoled"), 0);
	write_text(SAVED, text("version 1\n%s\n", lines));
	expect(1, "restore", SAVED ":3: rotate=7: 7 is not allowed");
	bare_find(rig);
	frame = fbdev_show_noise(rig);
	expect(1, "restore", SAVED ":4: \"nonsense\" is not a bus");
	expect(1, "restore", SAVED ":6: an earlier line is for 1-003c too");
	rig_expect(rig, frame);

	expect(0, "attach --save i2c-1 sh1106", SAVED ":4 is passed over");
	expect_saved("# mine\ni2c-1 sh1106,address=0x3e,rotate=7\nnonsense here\n"
		     "platform/bare/bare:i2c/i2c-* sh1106  # lid\ni2c-1 sh1160,address=0x3f");

	/* An edit takes effect. */
	write_text(SAVED, "i2c-1 address=0x3e,label=front");
	expect(0, "restore", "1-003e");
	write_text(SAVED, "i2c-1 sh1106,rotate=180,label=front");
	expect(0, "restore", "1-003c: SH1106");
	CHECK(!exists(CONFIGFS "/1-003e"), "the label's old panel is left");
	frame = fbdev_show_noise(rig);

	/* One that cannot work costs no panel, and a line with a typo can still be forgotten. */
	write_text(SAVED, "i2c-1 address=0x3e,label=front,reset_pin=NOPE");
	expect_refusal(1, "restore", "no line has that name");
	rig_expect(rig, frame);
	write_text(SAVED, "i2c-1 sh1160,label=front");
	expect(0, "detach --save front", "Removed");
}

static void label_to_a_silent_address(const void *unused)
{
	struct rig *rig = bare_listen(&turned);
	struct frame *frame;

	bare_attach(rig, "--save sh1106,rotate=180,label=front");
	frame = fbdev_show_noise(rig);

	rig->board.faulty = true;
	write_text(SAVED, "i2c-1 address=0x3d,label=front");
	expect_refusal(1, "restore", "nothing answers at 0x3d");
	rig_expect(rig, frame);
	CHECK(!exists(CONFIGFS "/1-003d"), "a panel that does not answer is left");
}

static void same_label_elsewhere(const void *unused)
{
	bare_listen(&turned);
	expect(0, "attach --save spi0.0 label=front", "");
	expect(0, "detach front", "");
	expect(0, "attach i2c-1 sh1106,label=front", "");
	expect(0, "detach --save 1-003c", "No line of");
	expect_saved("platform/bare/bare:spi/spi_master/spi*.0 label=front");

	expect(0, "attach --save i2c-1 sh1106,label=front", "was replaced: platform/bare/bare:spi");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106,label=front");

	write_text(SAVED, "version 1\nspi0.0 label=front # box\ni2c-1 sh1106 # lid");
	expect(0, "attach --save i2c-1 sh1106,label=front", "replaced: spi0.0 label=front # box");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106,label=front  # lid");

	write_text(SAVED, "version 1\nspi0.0 label=front # box\n# end");
	expect(0, "attach --save i2c-1 sh1106,label=front", "replaced: spi0.0 label=front # box");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106,label=front  # box\n# end");
}

static void newer_version(const void *unused)
{
	defer(bare_clean, NULL);
	CHECK_EQ(shell("mkdir /etc/pmoled"), 0);
	write_text(SAVED, "version 2\ni2c-1 sh1106");
	expect_refusal(1, "restore", "from a newer pmoled");
	expect_refusal(1, "attach --save i2c-1", "from a newer pmoled");
	bare_expect_nothing_attached();
	CHECK(!strcmp(read_file(SAVED), "version 2\ni2c-1 sh1106"), "it was changed");
}

/* UTF-32 starts as UTF-16 does, and a crash can leave zeros. Neither is an empty file. */
static void text_after_nuls(const void *unused)
{
	static const char *const starts[] = { "\\377\\376\\0\\0", "\\0\\0\\0\\0" };

	bare_listen(&turned);
	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		CHECK_EQ(shell("mkdir -p /etc/pmoled; printf '%s# mine' | tee /tmp/old >" SAVED,
			       starts[i]), 0);
		expect_refusal(1, "attach --save i2c-1 sh1106", "has a NUL");
		CHECK_EQ(shell("cmp /tmp/old " SAVED), 0);
	}
}

static void unmount(void *unused)
{
	CHECK_EQ(shell("umount /etc/pmoled"), 0);
}

static void full_disk(const void *unused)
{
	bare_listen(&turned);
	CHECK_EQ(shell("mkdir /etc/pmoled; mount -t tmpfs -o size=8k none /etc/pmoled"), 0);
	defer(unmount, NULL);
	expect(0, "attach --save i2c-1 sh1106", "");
	CHECK_EQ(shell("echo >/etc/pmoled/filler"), 0);

	expect(1, "attach --save i2c-1 sh1106,flip_h", "attached, but not saved");
	expect_saved("platform/bare/bare:i2c/i2c-* sh1106");
	CHECK_EQ(shell("[ $(ls -A /etc/pmoled | wc -l) = 2 ]"), 0);
}

void tests(void)
{
	test(save_and_forget, &turned, "save-and-forget");
	test(renumbered, &turned, "renumbered");
	for (size_t i = 0; i < ARRAY_SIZE(edited); i++)
		test(hand_edit, &edited[i][1], "edited/%s", edited[i][0]);
	test(wide_comment, &turned, "edited/wide-comment");
	test(bad_lines, &turned, "bad-lines");
	test(label_to_a_silent_address, &turned, "label-to-a-silent-address");
	test(same_label_elsewhere, &turned, "same-label-elsewhere");
	test(newer_version, &turned, "newer-version");
	test(text_after_nuls, &turned, "text-after-nuls");
	test(full_disk, &turned, "full-disk");
}
