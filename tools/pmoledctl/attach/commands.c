// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl attach, detach, restore and words */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach.h"

static void must(const char *problem)
{
	if (problem)
		die("%s", problem);
}

static void note_clock(struct request *request)
{
	uint32_t now = bus_clock(&request->bus);

	if (!request->clock || request->clock == now)
		return;

	request_note(request,
		     format("The clock of %s cannot be changed while it runs%s. %s",
			    bus_name(&request->bus), now ? format(", and stays at %u Hz", now) : "",
			    bus_clock_cure(&request->bus, request->clock)));
}

/* Returns what a panel that has just been attached then shows. */
static const char *show_card(const struct panel *panel)
{
	struct canvas canvas;

	if (panel->fb < 0)
		return "";
	if (consoles_on(panel))
		return ", showing the console; \"sudo pmoledctl console off\" moves it";

	canvas = fb_canvas(panel);
	draw_pattern(&canvas);
	fb_show(panel, &canvas);

	return ", showing the test card";
}

/* Show the test card and say so. Returns false, and says nothing, if no chip answers. */
bool attach_announce(struct request *request)
{
	struct panel panel = kernel_panel(request_place(request));
	const char *users = bus_users(&request->bus, true), *shows = show_card(&panel);

	if (request->bus.kind == ON_I2C && panel_is_lost(&panel))
		return false;

	note_clock(request);
	if (users)
		request_note(request, format("%s has this bus open. If that draws on the panel, "
					     "stop it.",
					     users));

	printf("%s: %s%s%s\n%s", panel.name, panel_summary(&panel),
	       panel.fb < 0 ? "" : format(", as /dev/fb%d", panel.fb), shows, request->notes);

	return true;
}

static const char *no_answer(const struct request *request)
{
	return format("nothing answers at 0x%x on %s; check the wires, or try %s", request->address,
		      bus_name(&request->bus), request->address == 0x3c ? "address=0x3d" : "0x3c");
}

void attach(char **arguments, const struct options *options)
{
	static struct request request;
	const char *words = "";
	struct snapshot before;
	struct saved saved;

	for (char **word = arguments + 1; *word; word++)
		words = format("%s,%s", words, *word);

	must(request_read(&request, *arguments, words));
	need_root("attaching a panel");
	kernel_begin();
	if (options->save)
		must(saved_read(&saved));

	before = snapshot_take(request_place(&request));
	must(kernel_attach(&request));
	if (!attach_announce(&request)) {
		snapshot_restore(request_place(&request), &before);
		die("%s", no_answer(&request));
	}

	/* A script's next line may need the links and the permissions that udev gives. */
	if (!access("/run/udev/control", F_OK))
		run_quietly((const char *[]){ "udevadm", "settle", "--timeout=30", NULL });

	if (options->save) {
		const char *problem = saved_keep(&request);

		if (problem)
			die("the panel is attached, but not saved: %s", problem);
		puts("Saved in " SAVED_PANELS ".");
		saved_name_wrong_lines();
	} else if (saved_words(request_place(&request))) {
		puts("The next boot brings back the words that were saved; --save replaces them.");
	}
}

/* NULL if there is none */
static const struct panel *find_named(const char *name)
{
	struct panel *panels, *found = NULL;

	for (int i = panels_find(&panels) - 1; i >= 0; i--) {
		if (!panel_matches(&panels[i], name))
			continue;

		if (found)
			die("%s and %s are both on %s: name one", panels[i].name, found->name,
			    name);
		found = &panels[i];
	}

	return found;
}

void detach(const char *name, const struct options *options)
{
	const struct panel *panel;
	bool forgotten = false;
	struct bus bus;

	need_root("detaching a panel");
	kernel_begin();
	panel = find_named(name);
	if (!panel && strchr(name, '/') && bus_parse(&bus, name))
		panel = find_named(bus_name(&bus));

	if (options->save && panel)
		must(saved_forget(panel->place, &forgotten));
	/* A line with its label may be another panel's, so that goes only if it was named. */
	if (options->save && (!panel || !strcmp(name, panel->label ?: "")))
		must(saved_forget(name, &forgotten));
	if (options->save && panel && panel->properties && !forgotten)
		puts("No line of " SAVED_PANELS " was for it.");
	if (forgotten)
		puts("Removed from " SAVED_PANELS ".");

	if (!panel && !forgotten)
		die("no panel is named \"%s\"; see \"pmoledctl list\"", name);
	if (!panel || (!panel->properties && forgotten))
		return;
	if (!panel->properties)
		die("%s was not attached by pmoledctl; if a dtoverlay line makes it, take that out "
		    "and reboot", panel->name);

	consoles_release(panel, ~0ULL);
	must(kernel_detach(panel->place));
	if (saved_words(panel->place))
		printf("It is saved, so it comes back at the next boot. To forget it:\n"
		       "  sudo pmoledctl detach --save %s\n", panel->place);
}

/* Whether the arrival of @device, a bus or a GPIO chip, may be what the panel was waiting for */
static bool involves(struct request *request, const char *device)
{
	const struct bus *bus = &request->bus;

	if (!strcmp(device, bus->kind == ON_SPI ? format("spi%d", bus->number) : bus_name(bus)))
		return true;

	for (int i = 0; request_pin(request, i); i++) {
		struct pin pin = *request_pin(request, i);

		if (!pin_find(&pin) && !strcmp(pin.chip, device))
			return true;
	}

	return false;
}

/* Whether it runs just so, however its words were spelt */
static bool is_attached(struct request *request)
{
	const char *place = request_place(request);

	return kernel_is_live(place) && !pins_resolve(request) &&
	       !strcmp(strchr(kernel_panel(place).properties, '\n') ?: "",
		       strchr(request_properties(request), '\n'));
}

/* Nothing goes to a panel that has just been attached until it has a picture. */
static const char *check_answer(const struct request *request)
{
	struct panel panel = kernel_panel(request_place(request));
	struct canvas black;

	if (request->bus.kind != ON_I2C)
		return NULL;

	if (panel.fb >= 0 && !consoles_on(&panel)) {
		black = fb_canvas(&panel);
		fb_show(&panel, &black);
	}

	return panel_is_lost(&panel) ? no_answer(request) : NULL;
}

/* A label that has been edited into this line is taken from the panel that had it. */
static const char *attach_edited(struct request *request)
{
	const struct property *label = request_property(request, "label");
	const char *problem, *from = NULL, *to = request_place(request);
	struct snapshot at_from, at_to;
	struct panel *panels;
	struct words saved;

	for (int i = label ? panels_find(&panels) - 1 : -1; i >= 0; i--) {
		words_split(&saved, saved_words(panels[i].place) ?: "");
		if (panels[i].properties && !strcmp(panels[i].label ?: "", label->text) &&
		    strcmp(words_get(&saved, "label") ?: "", label->text))
			from = panels[i].place;
	}
	if (!from)
		return kernel_attach(request);

	at_from = snapshot_take(from);
	at_to = snapshot_take(to);
	problem = kernel_detach(from) ?: kernel_attach(request);
	if (!problem) {
		problem = check_answer(request);
		if (problem)
			snapshot_restore(to, &at_to);
	}

	if (problem)
		snapshot_restore(from, &at_from);
	else
		printf("%s had the label %s, and was detached.\n", from,
		       printable(label->text));

	return problem;
}

/*
 * With a @device, attach only the panels that need it, and leave any that runs. Without, make
 * every panel as the file has it. A bad line does not stop the others.
 */
void restore(const char *device)
{
	static struct request request;
	const char *places = " ";
	struct saved saved;
	bool failed = false;

	need_root("attaching a panel");
	kernel_begin();
	must(saved_read(&saved));

	for (int i = 0; i < saved.count; i++) {
		const struct saved_line *line = &saved.lines[i];
		const char *problem, *place;

		if (!line->bus)
			continue;

		problem = request_read(&request, line->bus, line->words);
		place = request_place(&request);
		if (device && (!request.count || !involves(&request, device)))
			continue;

		if (!problem && strstr(places, format(" %s ", place)))
			problem = format("an earlier line is for %s too", place);
		if (!problem)
			places = format("%s%s ", places, place);
		if (!problem && (device ? kernel_is_live(place) : is_attached(&request)))
			continue;

		problem = problem ?: device ? kernel_attach(&request) : attach_edited(&request);
		if (problem) {
			note(SAVED_PANELS ":%d: %s", i + 1, problem);
			failed |= !request.waiting || !device;
		} else {
			struct panel panel = kernel_panel(place);

			printf("%s: %s%s\n", panel.name, panel_summary(&panel),
			       panel_is_lost(&panel) ? ", which does not answer yet" : "");
		}
	}

	if (failed)
		exit(1);
}

void list_words(const char *name)
{
	struct bus bus = { .kind = ON_I2C };
	const char *word;

	if (name && !bus_parse(&bus, name) && !bus_parse(&bus, format("%s0.0", name)) &&
	    strcmp(name, "i2c"))
		die("\"%s\" is not a bus, such as i2c, spi or parallel", name);

	for (int i = 0; (word = overlay_word(bus.kind, i)); i++)
		if (overlay_form(bus.kind, word))
			puts(overlay_form(bus.kind, word));
}
