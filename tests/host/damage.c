// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: damage TAPE...
 *
 * Any one byte that the wire spoils is gone from the glass by the end of the
 * background pass. The driver cannot see such damage, so what it sends does not
 * depend on it: each tape is recorded once from the real driver, and played here
 * once for every byte and every harm.
 */

#include <stdlib.h>
#include <string.h>

#include "tape.h"

#define PROMISE_NS	30000000000LL

struct tape {
	struct tape_header header;
	struct { struct model_input input; uint8_t *bytes; } *entries;
};

struct tally {
	unsigned long tried, harmed, converter, lasting, wrong;
};

static struct model clean, healthy, sick;
static struct picture wanted;

static bool load(struct tape *tape, const char *path)
{
	FILE *file = fopen(path, "rb");
	bool good = file && fread(&tape->header, sizeof(tape->header), 1, file) == 1;

	tape->entries = good ? calloc(tape->header.inputs, sizeof(*tape->entries)) : NULL;
	for (uint32_t i = 0; good && i < tape->header.inputs; i++) {
		struct model_input *input = &tape->entries[i].input;

		good = fread(input, sizeof(*input), 1, file) == 1;
		tape->entries[i].bytes = malloc(input->len + 1);
		good &= fread(tape->entries[i].bytes, 1, input->len, file) == input->len;
	}
	if (file)
		fclose(file);
	tape->header.glass.chip = tape->header.chip;

	return good;
}

static void play(const struct tape *tape, struct model *m, uint32_t from, uint32_t to)
{
	for (uint32_t i = from; i < to; i++)
		model_input(m, &tape->entries[i].input, tape->entries[i].bytes);
}

/* The picture, and every setting that the driver ever gives */
static bool is_healthy(struct model *m)
{
	static struct picture seen;
	int x, y;

	/* The scroll area counts only through the picture, and not while the start line is 0. */
	for (int opcode = 0; opcode < 256; opcode++)
		if (healthy.given[opcode] && opcode != 0xa3 &&
		    memcmp(m->params[opcode], healthy.params[opcode], sizeof(m->params[opcode])))
			return false;

	model_render(m, &seen);

	return model_lit(m) && !m->scroll.active && model_drive(m) == model_drive(&healthy) &&
	       !memcmp(m->grays, healthy.grays, sizeof(m->grays)) &&
	       m->pump_level == healthy.pump_level && !picture_differences(&seen, &wanted, &x, &y);
}

static void forgive(struct model *m, int opcode)
{
	memcpy(m->params[opcode], healthy.params[opcode], sizeof(m->params[opcode]));
}

/*
 * Some chips take the command for their converter only in the dark, so the pass
 * cannot repeat it. The manual admits to that. All else must still be mended.
 */
static bool only_converter_is_wrong(struct model *m)
{
	int opcode = model_dark_pump_opcode(m);

	if (opcode < 0)
		return false;

	m->view.pump = healthy.view.pump;
	forgive(m, opcode);

	return is_healthy(m);
}

/* It also lists the settings that lit glass is spared, since sending them could be seen. */
static bool only_spared_are_wrong(struct model *m, bool start_up)
{
	/* Sino Wealth's clock, pre-charge and VCOMH, which start-up's own pass does repeat */
	if (model_dark_pump_opcode(m) >= 0 && !start_up) {
		forgive(m, 0xd5);
		forgive(m, 0xd9);
		forgive(m, 0xdb);
		if (!strcmp(m->glass.chip, "sh1122"))
			forgive(m, 0xdc);
	}

	/* The scroll area of short glass */
	if (healthy.given[0xa3] && healthy.scroll.area > healthy.view.multiplex) {
		m->scroll.top = healthy.scroll.top;
		m->scroll.area = healthy.scroll.area;
	}

	return is_healthy(m);
}

/* @damage falls within input @at, which is the next for the clean model. */
static void try(const struct tape *tape, const struct tape_scene *scene, uint32_t at,
		struct model_damage damage, struct tally *tally)
{
	static struct picture seen;
	unsigned long blinks;
	int x, y;

	sick = clean;
	sick.damage = damage;
	sick.deaf = true;
	play(tape, &sick, at, scene->last);
	model_render(&sick, &seen);
	tally->harmed += !!picture_differences(&seen, &wanted, &x, &y);

	blinks = sick.blinks;
	play(tape, &sick, scene->last, scene->end);
	tally->tried++;
	if (sick.blinks == blinks && is_healthy(&sick))
		return;

	if (sick.blinks == blinks && only_converter_is_wrong(&sick))
		tally->converter++;
	else if (sick.blinks == blinks && only_spared_are_wrong(&sick, !scene->first))
		tally->lasting++;
	else if (tally->wrong++ < 5)
		printf("# harm %d, with %02X, to byte %lu in input %u is not mended\n", damage.harm,
		       damage.value, damage.at, at);
}

static bool survives(const struct tape *tape, const struct tape_scene *scene)
{
	static struct model next;
	int64_t took = tape->entries[scene->end - 1].input.now -
		       tape->entries[scene->first].input.now;
	struct tally tally = {};
	unsigned long total, samples = tape->header.samples;

	healthy = clean;
	play(tape, &healthy, scene->first, scene->last);
	total = healthy.wire_bytes - clean.wire_bytes;
	play(tape, &healthy, scene->last, scene->end);
	model_render(&healthy, &wanted);

	next = clean;
	for (uint32_t i = scene->first; i < scene->last; i++) {
		play(tape, &next, i, i + 1);
		for (unsigned long at = clean.wire_bytes; at < next.wire_bytes; at++) {
			for (int harm = HARM_LOSE; harm < NUM_HARMS; harm++) {
				struct model_damage damage = { harm, at, 1 + random() % 255 };

				if (!samples || random() % total < samples)
					try(tape, scene, i, damage, &tally);
			}
		}
		play(tape, &clean, i, i + 1);
	}

	printf("# %lu tried, %lu showed, %lu left the converter wrong and %lu a spared setting; "
	       "silent after %lld ms\n", tally.tried, tally.harmed, tally.converter, tally.lasting,
	       (long long)took / 1000000);

	/* Where 9-bit words are packed, a lost byte makes random commands of all that follows. */
	return tally.harmed && !tally.wrong && took < PROMISE_NS &&
	       tally.converter <= 4 + tally.tried / (tape->header.bus == BUS_SPI3 ? 25 : 100);
}

int main(int argc, char **argv)
{
	bool all_good = argc > 1;

	for (int i = 1; i < argc; i++) {
		const struct tape_header *header;
		uint32_t played = 0;
		struct tape tape;

		srandom(1 + atoi(getenv("SEED") ?: "0"));
		header = &tape.header;
		if (!load(&tape, argv[i]) ||
		    model_init(&clean, &header->glass, header->bus, header->wired,
			       header->levels)) {
			printf("not ok %s cannot be read\n", argv[i]);
			return 1;
		}

		for (const struct tape_scene *scene = header->scenes;
		     scene < header->scenes + header->scene_count; played = scene++->last) {
			bool good;

			play(&tape, &clean, played, scene->first);
			good = survives(&tape, scene);
			printf("%s %.*s/%s\n", good ? "ok" : "not ok",
			       (int)strcspn(basename(argv[i]), "."), basename(argv[i]),
			       scene->name);
			all_good &= good;
		}
	}

	return !all_good;
}
