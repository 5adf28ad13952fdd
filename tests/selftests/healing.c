// SPDX-License-Identifier: GPL-2.0-only
/* Failed transfers, unplugging and noise: the picture returns with no help from the client */

#include "harness.h"

#define FOR_EVER	UINT32_MAX

static void wait_until_well(struct rig *rig)
{
	int64_t deadline = now_ms() + 1000;

	while (strcmp(rig_get(rig, "state"), "on")) {
		CHECK(now_ms() < deadline, "not back within a second");
		sleep_ms(10);
	}
}

static void init(struct screen *screen)
{
	MUST(kms_set(screen->kms, screen->kms->crtc, "ACTIVE", 0));
	MUST(kms_set(screen->kms, screen->kms->crtc, "ACTIVE", 1));
}

static void update(struct screen *screen)
{
	frame_noise(screen->frame, (struct box){ 3, 2, 9, 11 });
	frame_noise(screen->frame, (struct box){ 50, 17, 8, 6 });
	screen_send(screen, NULL, 0);
}

static void scroll(struct screen *screen)
{
	frame_move(screen->frame, 5);
	screen_send(screen, NULL, 0);
}

static void refresh(struct screen *screen)
{
	rig_set(screen->rig, "refresh_interval_ms", "0");
}

/* Cut one transfer of @action. Returns false if there were too few. */
static bool survives(struct screen *screen, void (*action)(struct screen *), int skip, int keep)
{
	struct rig *rig = screen->rig;
	unsigned long failures = rig->traffic.failures;
	int drive = model_drive(&rig->model), lost = log_count("panel lost");

	rig_fault(rig, skip, 1, keep);
	action(screen);
	rig_fault(rig, 0, 0, 0);
	wait_until_well(rig);
	rig_expect(rig, screen->frame);

	CHECK_EQ(model_drive(&rig->model), drive);
	CHECK_IN(log_count("panel lost") - lost, 0, 1);
	CHECK_EQ(log_count("panel recovered"), log_count("panel lost"));

	return rig->traffic.failures > failures;
}

static struct screen start(const struct board *board)
{
	struct screen screen = screen_open(rig_up(board));

	screen_show_noise(&screen);
	rig_set(screen.rig, "backlight/*/brightness", "99");

	return screen;
}

static void each_transfer(const void *board)
{
	void (*actions[])(struct screen *) = { init, update, scroll };
	struct screen screen = start(board);

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++) {
		int skip = 0;

		while (survives(&screen, actions[i], skip, random_below(0)))
			skip++;
		CHECK(skip, "step %zu made no transfer", i);
	}

	CHECK_EQ(rig_stat(screen.rig, "recoveries"), log_count("panel recovered"));
	CHECK_EQ(rig_stat(screen.rig, "errors"), log_count("panel lost"));
}

static struct board boards[16];
static int board_count;

/* Sleep is slow to emulate, so all the boards go through it together. */
static void each_transfer_of_resume(const void *unused)
{
	struct screen screens[ARRAY_SIZE(boards)];
	unsigned long failures = 0, before;
	int skip = 0;

	for (int i = 0; i < board_count; i++)
		screens[i] = start(&boards[i]);

	do {
		for (int i = 0; i < board_count; i++)
			rig_fault(screens[i].rig, skip, 1, random_below(0));
		system_sleep(false);

		before = failures;
		failures = 0;
		for (int i = 0; i < board_count; i++) {
			rig_fault(screens[i].rig, 0, 0, 0);
			wait_until_well(screens[i].rig);
			rig_expect(screens[i].rig, screens[i].frame);
			failures += screens[i].rig->traffic.failures;
		}
		skip++;
	} while (failures > before);

	CHECK(skip > 30, "only %d transfers", skip);
}

/* I2C boards seldom have a reset line, and SPI boards mostly do. Limits make more transfers. */
static void add_board(int panel, enum model_bus bus)
{
	struct board *board = &boards[board_count++];

	*board = bus == BUS_SPI4 ? board_typical(panel, bus) :
				   (struct board){ panel, bus, .tied = BIT(PIN_RES) };
	board->faulty = true;
	board->host = bus == BUS_I2C ? "max-write-len = <255>;" :
		      bus == BUS_SPI3 ? "max-transfer = <180>;" : "";
	if (panel == SSD1322) {
		board->node = "solomon,width = <64>;";
		board->glass = (struct model_glass){ NULL, 64, 64, 112 };
	}

	test(each_transfer, board, "each-transfer/%s/%s", panels[panel].name, bus_names[bus]);
}

/* The settings go in one transfer. Cut it after each byte, so between each opcode and parameter. */
static void each_byte(const void *board)
{
	struct screen screen = start(board);

	for (int keep = 0; keep < 72; keep++)
		CHECK(survives(&screen, refresh, 0, keep), "no transfer to cut");

	CHECK_EQ(screen.rig->model.blinks, 0);
}

static void unplugged(const void *board)
{
	struct screen screen = start(board);
	struct rig *rig = screen.rig;

	model_unplug(&rig->model);
	rig_fault(rig, 0, FOR_EVER, 0);
	for (int i = 0; i < 20; i++) {
		update(&screen);
		sleep_ms(500);
	}
	listen_once();

	/* Back-off: a few quick tries, and then fewer than three a second */
	CHECK_IN(rig->traffic.failures, 10, 35);
	model_plug(&rig->model);
	rig_fault(rig, 0, 0, 0);
	wait_until_well(rig);
	rig_expect(rig, screen.frame);
	CHECK_EQ(log_count("panel lost"), 1);
	CHECK_EQ(log_count("panel recovered"), 1);
}

static void missing_at_boot(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(rig->width, rig->height);

	rig_unbind(rig);
	listen_once();
	model_unplug(&rig->model);
	rig_fault(rig, 0, FOR_EVER, 0);
	CHECK_EQ(rig_bind(rig), 0);
	frame_border(frame);
	fbdev_write(rig, frame);
	sleep_ms(5000);

	listen_once();
	model_plug(&rig->model);
	rig_fault(rig, 0, 0, 0);
	wait_until_well(rig);
	rig_expect(rig, frame);
}

/* With no reset line and no switch, only the bus can turn the panel off. */
static void blanked_in_a_fault(const void *board)
{
	struct screen screen = start(board);

	rig_fault(screen.rig, 0, 6, 0);
	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 0));
	listen_once();
	CHECK(model_lit(&screen.rig->model), "the fault had no effect");
	rig_expect_dark(screen.rig);

	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 1));
	rig_expect(screen.rig, screen.frame);
}

static void periodic_refresh(const void *board)
{
	static const char *const mono[] = { "\x55", "\xa0", "\xc0", "\xd3\x09", "\xa7", "\xd3" };
	static const char *const gray[] = { "\xa1\x15", "\xa0\x06\x11", "\xa2\x09", "\xa7",
					    "\xa8\x03\x09", "\x15" };
	static struct picture expected;
	struct screen screen = start(board);
	struct rig *rig = screen.rig;
	struct model *m = &rig->model;
	unsigned long changes;

	scroll(&screen);
	rig_reference(rig, screen.frame, &expected);
	rig_expect_picture(rig, &expected);

	/* Undisturbed, a refresh changes nothing at all, even for an instant. */
	changes = m->changes;
	sleep_ms(1100);
	listen_once();
	CHECK_IN(rig_stat(rig, "frames"), 3 + 4, 3 + 7);
	CHECK_EQ(m->changes, changes);

	for (int i = 0; i < 6; i++) {
		const char *noise = rig->board.panel == SSD1322 ? gray[i] : mono[i];

		for (rig->traffic.events = 0; !rig->traffic.events; listen_once())
			sleep_ms(10);
		settle();

		/* Noise gets in only if it first happens to undo the lock. */
		m->locked = false;
		model_noise(m, (const uint8_t *)noise, strlen(noise));
		if (m->command.spec)
			model_fault(m);
		m->ram[(m->view.start_line + 5) % 64][120] ^= 1;
		sleep_ms(250);
		CHECK(rig_shows(rig, &expected), "noise %d is still there", i);
	}
	CHECK_EQ(m->blinks, 0);

	/* SPI cannot tell that a panel was away, so this is what brings it back. */
	settle();
	model_reset(m);
	rig_expect_picture(rig, &expected);

	rig_set(rig, "refresh_interval_ms", "0");
	rig->traffic.events = 0;
	sleep_ms(1000);
	listen_once();
	CHECK_EQ(rig->traffic.events, 0);
}

static void command_lock(const void *board)
{
	struct screen screen = start(board);
	struct model *m = &screen.rig->model;

	CHECK(m->locked, "unlocked after a change of brightness");
	model_noise(m, (const uint8_t *)"\xa7", 1);
	rig_expect(screen.rig, screen.frame);

	/* A stream of small updates is spared the cost, and a rare one is not. */
	update(&screen);
	rig_expect(screen.rig, screen.frame);
	CHECK(!m->locked, "locked in the middle of a stream");
	sleep_ms(1100);
	update(&screen);
	rig_expect(screen.rig, screen.frame);
	CHECK(m->locked, "unlocked after a lone update");
}

void tests(void)
{
	static const int chips[] = { UNBRANDED, SSD1305, SSD1306, SSD1309, SSD1315, SH1106, SSD1322 };
	struct board board;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		const struct panel *panel = &panels[chips[i]];

		add_board(chips[i], BUS_SPI4);
		add_board(chips[i], chips[i] == SSD1322 ? BUS_SPI3 : BUS_I2C);

		board = (struct board){ chips[i], BUS_I2C, .tied = BIT(PIN_RES), .faulty = true,
					.node = "solomon,external-vcc;", .supply = SUPPLY_EXTERNAL };
		if (chips[i] != SSD1322)
			test(each_byte, &board, "each-byte/%s", panel->name);

		board = (struct board){ chips[i], BUS_SPI4,
					.node = "solomon,refresh-interval-ms = <200>;" };
		test(periodic_refresh, &board, "refresh/%s", panel->name);
		board.node = NULL;
		if (chips[i] == SSD1309 || chips[i] == SSD1322)
			test(command_lock, &board, "lock/%s", panel->name);
	}

	add_board(SSD1306, BUS_SPI3);
	test(each_transfer_of_resume, &board, "each-transfer/resume");

	board = (struct board){ SH1106, BUS_I2C, .tied = BIT(PIN_RES), .faulty = true };
	test(each_byte, &board, "each-byte/sh1106-pump");
	test(unplugged, &board, "unplugged/no-reset");
	test(missing_at_boot, &board, "missing-at-boot/no-reset");
	test(blanked_in_a_fault, &board, "blanked-in-a-fault");
	board = board_typical(BOLYMIN, BUS_I2C);
	board.faulty = true;
	test(unplugged, &board, "unplugged/reset");
	test(missing_at_boot, &board, "missing-at-boot/reset");
}
