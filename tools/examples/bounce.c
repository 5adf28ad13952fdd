// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bouncing square, with libdrm and damage clips.
 *
 *   cc bounce.c -o bounce $(pkg-config --cflags --libs libdrm)
 *   ./bounce /dev/pmoled/NAME/card [FRAMES]
 */

#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define SIZE	8

static void paint(uint32_t *pixels, int stride, drmModeClip box, uint32_t colour)
{
	for (int y = box.y1; y < box.y2; y++)
		for (int x = box.x1; x < box.x2; x++)
			pixels[y * stride + x] = colour;
}

static drmModeClip square_at(const drmModeModeInfo *mode, int frame)
{
	int across = mode->hdisplay - SIZE, down = mode->vdisplay - SIZE;
	int x = across - abs(frame % (2 * across) - across),
		y = down - abs(frame % (2 * down) - down);

	return (drmModeClip){ x, y, x + SIZE, y + SIZE };
}

int main(int argc, char **argv)
{
	struct drm_mode_create_dumb dumb = { .bpp = 32 };
	struct drm_mode_map_dumb map = {};
	drmModeConnector *connector;
	drmModeRes *resources;
	uint32_t *pixels, fb;
	int fd;

	if (argc < 2)
		errx(2, "usage: bounce CARD [FRAMES]");

	fd = open(argv[1], O_RDWR);
	resources = drmModeGetResources(fd);
	if (!resources)
		errx(1, "%s: cannot open it as a KMS device", argv[1]);

	/* A panel has one connector, one CRTC and one mode. */
	connector = drmModeGetConnector(fd, resources->connectors[0]);
	dumb.width = connector->modes->hdisplay;
	dumb.height = connector->modes->vdisplay;
	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(1, "cannot make a buffer");

	map.handle = dumb.handle;
	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) ||
	    drmModeAddFB(fd, dumb.width, dumb.height, 24, 32, dumb.pitch, dumb.handle, &fb) ||
	    drmModeSetCrtc(fd, resources->crtcs[0], fb, 0, 0, &connector->connector_id, 1,
			   connector->modes))
		err(1, "cannot set the mode");

	pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	if (pixels == MAP_FAILED)
		err(1, "cannot map the buffer");

	for (int frame = 1; argc < 3 || frame <= atoi(argv[2]); frame++) {
		drmModeClip damage[] = {
			square_at(connector->modes, frame - 1), square_at(connector->modes, frame),
		};

		paint(pixels, dumb.pitch / 4, damage[0], 0x000000);
		paint(pixels, dumb.pitch / 4, damage[1], 0xffffff);

		/*
		 * This returns when the frame is out, at most once a refresh: no
		 * sleep is needed.
		 */
		if (drmModeDirtyFB(fd, fb, damage, 2))
			err(1, "cannot show the frame");
	}

	return 0;
}
