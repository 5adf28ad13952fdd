// SPDX-License-Identifier: GPL-2.0-only
/* Running the kernel's own drivers for these panels on the same buses */

#include <sys/ioctl.h>
#include <unistd.h>

#include "client.h"

#define OURS	"pmoled-i2c pmoled-spi pmoled-parallel"
#define ALL	OURS " pmoled ssd130x-i2c ssd130x-spi ssd1307fb fb_ssd1306 fb_sh1106 " \
		"fb_ssd1305 fb_ssd1325 fb_ssd1331 fb_ssd1351"

#define UNLOAD	"for m in " ALL "; do ! grep -q \"^${m//-/_} \" /proc/modules || rmmod $m; done"

static void only_ours(void *unused)
{
	CHECK_EQ(shell(UNLOAD "; modprobe -a " OURS), 0);
}

/* Have only these drivers, in this order, until the case ends. */
void use_drivers(const char *modules)
{
	CHECK_EQ(shell(UNLOAD "; for m in %s; do modprobe $m || exit; done", modules), 0);
	defer(only_ours, NULL);
}

/* Their compatible is ours without its suffix. */
static const char *their_compatible(int panel)
{
	const char *ours = panels[panel].compatible;

	return strndup(ours, strlen(ours) - strlen("-panel"));
}

/* An upright module, as each driver wants it described */
struct board ssd130x_board(int panel, enum model_bus bus)
{
	return (struct board){
		panel, bus, .peer = true, .compatible = their_compatible(panel),
		.node = panel == SH1106 ? "solomon,page-offset = <0>; solomon,com-invdir;"
					  "solomon,width = <128>; solomon,col-offset = <2>;" :
					  "solomon,page-offset = <0>; solomon,com-invdir;",
	};
}

struct board fbtft_board(int panel, enum model_bus bus)
{
	return (struct board){
		panel, bus, .peer = true, .unlisted = 0xff,
		.compatible = their_compatible(panel),
		.node = panel == SSD1351 ? "buswidth = <8>; bgr;" :
			bus == BUS_SPI4 ? "buswidth = <8>;" :
			"buswidth = <8>; db-gpios = <&gpio1 0 0>, <&gpio1 1 0>, <&gpio1 2 0>,"
			"<&gpio1 3 0>, <&gpio1 4 0>, <&gpio1 5 0>, <&gpio1 6 0>, <&gpio1 7 0>;",
	};
}

/* ssd130x stays dark until something sets a mode. */
void fbdev_set_mode(const struct rig *rig)
{
	struct fb_var_screeninfo var;
	int fd = fbdev_open(rig);

	MUST(ioctl(fd, FBIOGET_VSCREENINFO, &var));
	var.activate = FB_ACTIVATE_FORCE;
	MUST(ioctl(fd, FBIOPUT_VSCREENINFO, &var));
	close(fd);
}
