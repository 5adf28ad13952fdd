// SPDX-License-Identifier: GPL-2.0-only
/* Clients of /dev/fbN, and the console */

#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"

static uint8_t font[512][32];
static bool colourless;	/* the console is, and its attributes then mean other things */

int fbdev_open(const struct rig *rig)
{
	return MUST(open(text("/dev/fb%d", rig_number(rig, "graphics/fb")), O_RDWR | O_CLOEXEC));
}

/* As ssd1307fb has them: the leftmost pixel in the lowest bit */
static void pack_bits(uint8_t *to, const uint32_t *from, int width)
{
	memset(to, 0, (width + 7) / 8);
	for (int x = 0; x < width; x++)
		to[x / 8] |= (frame_luma(from[x]) >= 128) << x % 8;
}

/* Lay a frame out as the device wants it. Returns its size. */
static size_t fbdev_pack(int fd, const struct frame *frame, uint8_t *out)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	MUST(ioctl(fd, FBIOGET_VSCREENINFO, &var));
	MUST(ioctl(fd, FBIOGET_FSCREENINFO, &fix));
	CHECK_EQ(var.xres, frame->width);

	for (int y = 0; y < frame->height; y++) {
		const uint32_t *from = frame->pixels + y * frame->width;
		uint16_t *to = (uint16_t *)(out + y * fix.line_length);

		if (var.bits_per_pixel == 32)
			memcpy(to, from, frame->width * 4);
		else if (var.bits_per_pixel == 1)
			pack_bits((uint8_t *)to, from, frame->width);
		else
			for (int x = 0; x < frame->width; x++)
				to[x] = (from[x] >> 8 & 0xf800) | (from[x] >> 5 & 0x7e0) |
					(from[x] >> 3 & 0x1f);
	}

	return frame->height * fix.line_length;
}

static __thread uint32_t packed[2 * PICTURE_MAX_WIDTH * PICTURE_MAX_HEIGHT];

/* Both of these close the device at once, as a program that draws and exits does. */
void fbdev_write(const struct rig *rig, const struct frame *frame)
{
	int fd = fbdev_open(rig);
	size_t size = fbdev_pack(fd, frame, (uint8_t *)packed);

	CHECK_EQ(write(fd, packed, size), size);
	close(fd);
}

void fbdev_mmap(const struct rig *rig, const struct frame *frame)
{
	int fd = fbdev_open(rig);
	size_t size = fbdev_pack(fd, frame, (uint8_t *)packed);
	void *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	CHECK(map != MAP_FAILED, "mmap: %s", strerror(errno));
	memcpy(map, packed, size);
	munmap(map, size);
	close(fd);
}

void fbdev_blank(const struct rig *rig, bool blank)
{
	int fd = fbdev_open(rig);

	MUST(ioctl(fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
	close(fd);
}

/* Of the size that the driver gives, which need not be the rig's */
struct frame *fbdev_new_frame(const struct rig *rig)
{
	int width, height;

	CHECK_EQ(sscanf(rig_get(rig, "graphics/fb*/virtual_size"), "%d,%d", &width, &height), 2);

	return frame_new(width, height);
}

struct frame *fbdev_show_noise(struct rig *rig)
{
	struct frame *frame = frame_new(rig->width, rig->height);

	frame_noise(frame, frame_box(frame));
	fbdev_write(rig, frame);
	rig_expect(rig, frame);

	return frame;
}

void console_print(const char *string)
{
	CHECK_EQ(write_file("/dev/tty1", string), 0);
}

void console_attach(const struct rig *rig)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = rig_number(rig, "graphics/fb") };
	struct console_font_op set = { .op = KD_FONT_OP_SET_DEFAULT, .data = (void *)"VGA8x8" };
	struct console_font_op get = { KD_FONT_OP_GET, 0, 8, 32, 512, (void *)font };
	int fd = fbdev_open(rig), tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));

	colourless = !strcmp(rig_get(rig, "graphics/fb*/bits_per_pixel"), "1");
	MUST(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	MUST(ioctl(tty, KDFONTOP, &set));
	MUST(ioctl(tty, KDFONTOP, &get));
	close(fd);
	close(tty);

	console_print("\033c\033[?25l");
}

const uint8_t *console_glyph(char c)
{
	return font[(uint8_t)c];
}

/* Draw the console's text, from the terminal's own record of it and not from any pixels. */
void console_reference(struct frame *frame)
{
	uint8_t screen[4 + 2 * 60 * 60];
	int fd = MUST(open("/dev/vcsa1", O_RDONLY)), rows, columns;

	MUST(read(fd, screen, sizeof(screen)));
	close(fd);

	rows = screen[0];
	columns = screen[1];
	CHECK_EQ(rows, frame->height / 8);
	CHECK_EQ(columns, frame->width / 8);

	for (int i = 0; i < rows * columns; i++) {
		int attribute = colourless ? 7 : screen[5 + 2 * i];

		frame_glyph(frame, i % columns * 8, i / columns * 8, font[screen[4 + 2 * i]],
			    (attribute & 1 ? 0xaa : 0) | (attribute & 2 ? 0xaa00 : 0) |
			    (attribute & 4 ? 0xaa0000 : 0));
	}
}
