// SPDX-License-Identifier: GPL-2.0-only
/* Having the kernel attach and detach panels, so that a failure leaves things as they were */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach.h"

bool load_module(const char *name)
{
	return run_quietly((const char *[]){ "modprobe", name, NULL });
}

static const char *item_of(const char *place)
{
	return format(ATTACHED "/%s", place);
}

bool kernel_is_live(const char *place)
{
	return !strcmp(read_attribute(item_of(place), "live") ?: "", "1");
}

/* From here to the exit, no other pmoledctl attaches, and no signal ends a change half way. */
void kernel_begin(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t held;

	lock_until_exit();
	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		sigaddset(&held, endings[i]);
	sigprocmask(SIG_BLOCK, &held, NULL);
}

/* Remove what is left of panels whose buses or pins have gone, if this program attached them. */
static void sweep(void)
{
	glob_t items = {};

	glob(ATTACHED "/*", 0, NULL, &items);
	for (size_t i = 0; i < items.gl_pathc; i++) {
		const char *item = items.gl_pathv[i], *first = read_attribute(item, "properties");

		if (first && !strncmp(first, WORDS_MARK, strlen(WORDS_MARK)) &&
		    !kernel_is_live(basename(item)))
			rmdir(item);
	}
	globfree(&items);
}

static const char *not_loaded(const char *module)
{
	const char *why = "the driver is not installed for this kernel; see \"dkms status\"";

	if (!access("/sys/module/pmoled", F_OK))
		why = "reboot if pmoled has just been upgraded; or else the kernel lacks what it "
		      "needs";

	return format("cannot load %s: %s", module, why);
}

const char *kernel_load(void)
{
	if (access(ATTACHED, F_OK))
		load_module("pmoled-attach");
	if (access(ATTACHED, F_OK))
		mount("configfs", CONFIGFS, "configfs", 0, NULL);

	return access(ATTACHED, F_OK) ? not_loaded("pmoled-attach") : NULL;
}

static const char *load_driver(enum bus_kind kind)
{
	return !access(bus_driver_directory(kind), F_OK) || load_module(bus_module(kind)) ? NULL :
	       not_loaded(bus_module(kind));
}

/* The driver speaks of properties, and the user of words. Returns NULL if no word set this one. */
static const char *in_words(struct request *request, const char *message)
{
	const char *rest = strstr(message, ": ");
	const struct property *property;

	if (!rest)
		return NULL;
	if (!strncmp(message, "no dc-gpios", 11))
		return format("3wire%s", rest);

	property = request_property(request, format("%.*s", (int)(rest - message), message));
	if (!property || !property->word)
		return NULL;

	message = format("%s%s", word_text(property->word), rest);
	rest = strstr(message, "solomon,spi-");

	return rest ? format("%.*s%s", (int)(rest - message), message, rest + 12) : message;
}

static const char *held_by(const struct request *request)
{
	const char *place = request_place(request), *what = "it", *driver;
	struct panel *panels;

	for (int i = panels_find(&panels) - 1; i >= 0; i--)
		if (!panels[i].properties && !strcmp(panels[i].name, place))
			return format("%s is a panel of the %s; take it out, and reboot", place,
				      access(format("%s/of_node", panels[i].path), F_OK) ?
				      "firmware's, or of new_device" :
				      "devicetree, from a dtoverlay line or the like");

	if (request->bus.kind == ON_PARALLEL || kernel_is_live(place))
		return NULL;

	place = format("/sys/bus/%s/devices/%s", request->bus.kind == ON_I2C ? "i2c" : "spi",
		       place);
	driver = driver_of(place);
	if (request->bus.kind == ON_I2C)
		what = format("address 0x%x", request->address);
	else if (!driver || !strcmp(driver, "spidev"))
		return NULL;

	if (access(place, F_OK))
		return NULL;

	return format("%s: %s is held by %s", bus_name(&request->bus), what,
		      driver ? format("the %s driver", driver) :
			       format("a device, %s", read_attribute(place, "name") ?: "?"));
}

static const char *label_taken(struct request *request)
{
	const struct property *label = request_property(request, "label");
	struct panel *panels;

	for (int i = label ? panels_find(&panels) - 1 : -1; i >= 0; i--)
		if (strcmp(panels[i].place, request_place(request)) &&
		    panel_matches(&panels[i], label->text))
			return format("label=%s: %s has that name", label->text, panels[i].name);

	return NULL;
}

static const char *explain(struct request *request, int log, int error)
{
	const char *item = item_of(request_place(request));
	const char *message = log_refusal(log, read_attribute(item, "dev_name") ?: "");
	const char *bus = bus_name(&request->bus);

	request->miswired = message ? !strncmp(message, "no dc-gpios", 11) :
				      error == ERANGE || error == EBUSY;
	if (message)
		return in_words(request, message) ?: message;
	if (error == ERANGE)
		return format("%s: that host has no chip select %d", bus, request->bus.select);
	if (error == EBUSY)
		return format("%s: another driver holds that place", bus);

	return format("%s: %s; see dmesg", bus, strerror(error));
}

/* Such as that the clock was held to the chip's limit */
static void note_remarks(struct request *request, int log)
{
	const char *name = read_attribute(item_of(request_place(request)), "dev_name") ?: "";
	const char *message;

	while ((message = log_next(log, name)))
		if (in_words(request, message))
			request_note(request, in_words(request, message));
}

/* Of a place that has been live */
struct panel kernel_panel(const char *place)
{
	struct panel *panels;

	for (int i = panels_find(&panels) - 1; i >= 0; i--)
		if (panels[i].ours && !strcmp(panels[i].place, place))
			return panels[i];

	die("%s has gone; was its bus unplugged?", place);
}

struct snapshot snapshot_take(const char *place)
{
	struct snapshot snapshot = {};
	struct panel panel;

	if (!kernel_is_live(place))
		return snapshot;

	panel = kernel_panel(place);
	snapshot.properties = panel.properties;
	snapshot.controls = controls_save(&panel);
	if (panel.fb >= 0) {
		snapshot.consoles = consoles_on(&panel);
		snapshot.picture = fb_read(&panel);
	}

	return snapshot;
}

/* Put back the panel that was there, or none. */
void snapshot_restore(const char *place, const struct snapshot *snapshot)
{
	const char *item = item_of(place);
	struct panel panel;

	if (snapshot->properties)
		mkdir(item, 0755);
	if (!snapshot->properties || write_attribute(item, "properties", snapshot->properties) ||
	    write_attribute(item, "live", "1")) {
		rmdir(item);
		return;
	}

	panel = kernel_panel(place);
	controls_load(&panel, snapshot->controls);
	if (panel.fb < 0)
		return;

	consoles_put(&panel, snapshot->consoles);
	if (!snapshot->consoles)
		fb_show(&panel, &snapshot->picture);
}

/* A panel that is there already is replaced, and keeps its consoles. */
const char *kernel_attach(struct request *request)
{
	const char *place = request_place(request), *item = item_of(place), *problem;
	struct snapshot before;
	struct panel panel;
	int log, error;
	bool made;

	sweep();
	problem = held_by(request) ?: pins_resolve(request);
	request->miswired = problem;
	problem = problem ?: label_taken(request) ?: kernel_load() ?:
		  load_driver(request->bus.kind);
	if (problem)
		return problem;

	before = snapshot_take(place);
	made = !mkdir(item, 0755);
	if (!made && errno != EEXIST)
		return format("%s: %s", item, strerror(errno));

	log = log_open(true);
	error = write_attribute(item, "properties", request_properties(request));
	if (error) {
		problem = explain(request, log, error);
		if (made)
			rmdir(item);
		goto out;
	}

	/* The probe will repeat what the check had to say. */
	lseek(log, 0, SEEK_END);
	error = write_attribute(item, "live", "1");
	if (error) {
		problem = explain(request, log, error);
		snapshot_restore(place, &before);
		goto out;
	}

	note_remarks(request, log);
	panel = kernel_panel(place);
	if (before.properties && panel.fb >= 0)
		consoles_put(&panel, before.consoles);
out:
	close(log);

	return problem;
}

const char *kernel_detach(const char *place)
{
	if (rmdir(item_of(place)) && errno != ENOENT)
		return format("%s: %s", place, strerror(errno));
	sweep();

	return NULL;
}
