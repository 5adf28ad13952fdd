// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the chip's RAM layout
 *
 * A chain of routines is chosen once for each update: read, turn or mirror, dither,
 * and pack, as far as each is needed. The glass then goes through it a tile at a
 * time. The routines know only whole tiles, so those at the edges are padded.
 */

#include <linux/align.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "pixels/strips.h"
#include "compat/simd.h"

#define MAX_STAGES	4

/* An 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay pure */
static const u8 pmoled_bayer[8][8] __aligned(8) = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

static const struct {
	u32 fourcc;
	u8 bits;
} pmoled_formats[PMOLED_NUM_FORMATS] = {
	[PMOLED_FORMAT_XRGB8888] = { DRM_FORMAT_XRGB8888, 32 },
	[PMOLED_FORMAT_RGB565] = { DRM_FORMAT_RGB565, 16 },
	[PMOLED_FORMAT_R8] = { DRM_FORMAT_R8, 8 },
	[PMOLED_FORMAT_R4] = { DRM_FORMAT_R4, 4 },
	[PMOLED_FORMAT_R1] = { DRM_FORMAT_R1, 1 },
};

/**
 * struct pmoled_chain - a conversion that is ready to run
 * @dst: the image
 * @src: the client's picture
 * @width: of the part of it that is shown
 * @height: of that
 * @stages: the routines, in order
 * @count: length of @stages
 * @upends: the stage whose output is taken from the bottom up, or MAX_STAGES
 * @bits: of a pixel of @src
 * @tile_pitch: bytes in a row between two stages
 * @strip_bytes: of @dst, across a strip
 * @line_shift: from a row of @dst to its line
 * @backwards: the glass runs against the rows of @src
 * @upwards: and against its columns
 * @pattern: for the routines
 */
struct pmoled_chain {
	const struct pmoled_image *dst;
	const struct pmoled_source *src;
	int width;
	int height;
	pmoled_strip_t *stages[MAX_STAGES];
	unsigned int count;
	unsigned int upends;
	unsigned int bits;
	unsigned int tile_pitch;
	unsigned int strip_bytes;
	unsigned int line_shift;
	bool backwards;
	bool upwards;
	u8 pattern[8][8] __aligned(8);
};

static void pmoled_chain_add(struct pmoled_chain *chain, pmoled_strip_t *stage)
{
	if (stage)
		chain->stages[chain->count++] = stage;
}

/* Going up the source takes only a negative pitch, and so does a mirror after a turn. */
static void pmoled_chain_orient(struct pmoled_chain *chain, const struct pmoled_strips *strips,
				bool wide)
{
	if (chain->dst->transpose) {
		if (chain->backwards)
			chain->upends = chain->count;
		pmoled_chain_add(chain, strips->turn[wide]);
	} else if (chain->backwards) {
		pmoled_chain_add(chain, strips->mirror[wide]);
	}
}

static void pmoled_chain_luma(struct pmoled_chain *chain, const struct pmoled_strips *strips,
			      enum pmoled_format format, bool dither)
{
	const struct pmoled_image *dst = chain->dst;
	pmoled_strip_t *const *pack = strips->pack[dst->layout->packing];
	pmoled_strip_t *spread = dither && !dst->layout->has_threshold ? strips->dither : NULL;

	if (dither)
		memcpy(chain->pattern, pmoled_bayer, sizeof(chain->pattern));
	else
		memset(chain->pattern, dst->tone.threshold - 1, sizeof(chain->pattern));

	if (pack[format] && !spread && !dst->transpose && !chain->backwards) {
		pmoled_chain_add(chain, pack[format]);
		return;
	}

	pmoled_chain_add(chain, strips->luma[format]);
	pmoled_chain_orient(chain, strips, false);
	pmoled_chain_add(chain, spread);
	pmoled_chain_add(chain, pack[PMOLED_FORMAT_R8]);
}

/* Colour is dithered as it is read, so the pattern is turned back to suit the source. */
static void pmoled_chain_color(struct pmoled_chain *chain, const struct pmoled_strips *strips,
			       enum pmoled_format format, bool dither)
{
	unsigned int flip = chain->backwards ? 7 : 0, row, i;

	if (dither && !flip && !chain->dst->transpose)
		memcpy(chain->pattern, pmoled_bayer, sizeof(chain->pattern));
	else if (dither)
		for (row = 0; row < 8; row++)
			for (i = 0; i < 8; i++)
				chain->pattern[row][i ^ flip] = chain->dst->transpose ?
					pmoled_bayer[i][row] : pmoled_bayer[row][i];

	pmoled_chain_add(chain, strips->color[format][dither]);
	pmoled_chain_orient(chain, strips, true);
}

static void pmoled_chain_init(struct pmoled_chain *chain, const struct pmoled_strips *strips,
			      const struct pmoled_image *dst, const struct pmoled_source *src)
{
	const struct pmoled_border *border = &src->border;
	const struct pmoled_layout *layout = dst->layout;
	enum pmoled_format format = 0;
	bool dither;

	while (format < PMOLED_NUM_FORMATS - 1 && pmoled_formats[format].fourcc != src->format)
		format++;

	chain->dst = dst;
	chain->src = src;
	chain->width = (dst->transpose ? dst->height : dst->width) - border->left - border->right;
	chain->height = (dst->transpose ? dst->width : dst->height) - border->top - border->bottom;
	chain->count = 0;
	chain->upends = MAX_STAGES;
	chain->bits = pmoled_formats[format].bits;
	chain->tile_pitch = pmoled_scratch_size(layout) / 2 / PMOLED_STRIP;
	chain->strip_bytes = PMOLED_STRIP / layout->cell_width * layout->cell_size;
	chain->line_shift = layout->cell_height > 1 ? 3 : 0;
	chain->backwards = dst->transpose ? dst->mirror_y : dst->mirror_x;
	chain->upwards = dst->transpose ? dst->mirror_x : dst->mirror_y;

	/* The chip's own depth reaches the glass unchanged. */
	dither = dst->tone.dither && chain->bits != layout->depth;

	if (layout->depth > 8)
		pmoled_chain_color(chain, strips, format, dither);
	else
		pmoled_chain_luma(chain, strips, format, dither);
}

/* Rows of pixels, somewhere along the chain */
struct pmoled_rows {
	u8 *first;
	long pitch;
};

/* Where stage @i leaves a tile, unless it is the last */
static struct pmoled_rows pmoled_chain_tile(const struct pmoled_chain *chain, unsigned int i)
{
	return (struct pmoled_rows){ chain->dst->scratch + i % 2 * PMOLED_STRIP * chain->tile_pitch,
				     chain->tile_pitch };
}

/* Take @rows rows from @in through the stages from @first on, to @out. */
static __always_inline void pmoled_chain_run(const struct pmoled_chain *chain, unsigned int first,
					     struct pmoled_rows out, struct pmoled_rows in,
					     unsigned int rows)
{
	struct pmoled_rows to;
	unsigned int i;

	for (i = first; i < chain->count; i++, in = to) {
		to = i + 1 < chain->count ? pmoled_chain_tile(chain, i) : out;
		if (i == chain->upends)
			chain->stages[i](to.first + (PMOLED_STRIP - 1) * to.pitch, -to.pitch,
					 in.first, in.pitch, rows, chain->pattern[0]);
		else
			chain->stages[i](to.first, to.pitch, in.first, in.pitch, rows,
					 chain->pattern[0]);
	}
}

/* Copy @count pixels from pixel @from of @row to pixel @to of a row that is black. */
static void pmoled_copy_pixels(u8 *out, unsigned int to, const u8 *row, unsigned int from,
			       unsigned int count, unsigned int bits)
{
	from *= bits;
	to *= bits;

	if (!((from | to | count * bits) % 8)) {
		memcpy(out + to / 8, row + from / 8, count * bits / 8);
		return;
	}

	for (; count; count--, from += bits, to += bits)
		out[to / 8] |= (u8)(row[from / 8] << from % 8) >> (8 - bits) << (8 - bits - to % 8);
}

/**
 * struct pmoled_tile - a part of the glass, and where it is in the client's picture
 * @out: its first line in the image
 * @x: its left edge in the picture, which an orbit or a border can put outside it
 * @y: the row of the picture that comes first on the glass; the same goes
 * @width: in the picture
 * @height: in the picture
 */
struct pmoled_tile {
	struct pmoled_rows out;
	int x;
	int y;
	int width;
	int height;
};

static u8 *pmoled_source_row(const struct pmoled_source *src, int y)
{
	return (u8 *)src->pixels + (size_t)(src->y + y) * src->pitch;
}

/* Copy as much of the tile's row @i as is within the picture, into a row that is black. */
static void pmoled_copy_row(const struct pmoled_chain *chain, const struct pmoled_tile *tile, int i,
			    u8 *out)
{
	int pad = chain->backwards ? PMOLED_STRIP - tile->width : 0;
	int from = max(tile->x, 0), to = min(tile->x + tile->width, chain->width);
	int y = chain->upwards ? tile->y - i : tile->y + i;

	if (i < tile->height && y >= 0 && y < chain->height && from < to)
		pmoled_copy_pixels(out, pad + from - tile->x, pmoled_source_row(chain->src, y),
				   chain->src->x + from, to - from, chain->bits);
}

/*
 * A tile that is not whole, or does not start on a word, is copied into black first,
 * eight rows at a time. Only its own part of the result is kept.
 */
static noinline void pmoled_convert_padded(const struct pmoled_chain *chain,
					   const struct pmoled_tile *tile)
{
	const struct pmoled_image *dst = chain->dst;
	unsigned int rows = dst->transpose ? PMOLED_STRIP : round_up(tile->height, 8);
	unsigned int across = dst->transpose ? tile->height : tile->width;
	unsigned int down = dst->transpose ? tile->width : tile->height;
	unsigned int pitch = PMOLED_STRIP * chain->bits / 8, y, i;
	struct pmoled_rows read = pmoled_chain_tile(chain, 0), spare = pmoled_chain_tile(chain, 1);
	struct pmoled_rows result = pmoled_chain_tile(chain, chain->count - 1);
	/* A byte a pixel, or less, all fits beside the first stage's output. */
	unsigned int batch = chain->bits > 8 ? 8 : rows;
	unsigned int shift = chain->count == 1 ? chain->line_shift : 0;

	for (y = 0; y < rows; y += batch) {
		memset(spare.first, 0, batch * pitch);
		for (i = 0; i < batch; i++)
			pmoled_copy_row(chain, tile, y + i, spare.first + i * pitch);
		if (chain->bits > 8)
			chain->stages[0](read.first + (y >> shift) * read.pitch, read.pitch,
					 spare.first, pitch, batch, chain->pattern[0]);
	}

	if (chain->bits > 8)
		pmoled_chain_run(chain, 1, result, read, rows);
	else
		pmoled_chain_run(chain, 0, result, (struct pmoled_rows){ spare.first, pitch },
				 rows);

	for (y = 0; y << chain->line_shift < down; y++)
		memcpy(tile->out.first + y * tile->out.pitch, result.first + y * result.pitch,
		       across * chain->strip_bytes / PMOLED_STRIP);
}

static bool pmoled_is_aligned(const struct pmoled_chain *chain, unsigned int x)
{
	const struct pmoled_source *src = chain->src;

	return !(x * chain->bits % 32) && IS_ALIGNED((uintptr_t)src->pixels | src->pitch, 4);
}

/* Convert the part of a strip that starts at (@x, @y) on the glass, and is @height rows. */
static void pmoled_convert_tile(const struct pmoled_chain *chain, unsigned int x, unsigned int y,
				unsigned int height)
{
	const struct pmoled_image *dst = chain->dst;
	const struct pmoled_source *src = chain->src;
	struct pmoled_tile tile = {
		.out = { dst->bytes + (y >> chain->line_shift) * dst->pitch +
			 x / PMOLED_STRIP * chain->strip_bytes, dst->pitch },
		.width = min_t(unsigned int, dst->width - x, PMOLED_STRIP),
		.height = height,
	};
	struct pmoled_rows in;
	int top;

	/* To the first row that the glass shows, and the lowest pixel in it */
	if (dst->mirror_x)
		x = dst->width - x - (dst->transpose ? 1 : tile.width);
	if (dst->mirror_y)
		y = dst->height - y - (dst->transpose ? tile.height : 1);
	if (dst->transpose) {
		swap(x, y);
		swap(tile.width, tile.height);
	}

	tile.x = x - dst->shift_x - src->border.left;
	tile.y = y - dst->shift_y - src->border.top;
	top = chain->upwards ? tile.y - tile.height + 1 : tile.y;

	if (tile.width < PMOLED_STRIP || tile.height % (dst->transpose ? PMOLED_STRIP : 8) ||
	    tile.x < 0 || tile.x + PMOLED_STRIP > chain->width ||
	    top < 0 || top + tile.height > chain->height ||
	    !pmoled_is_aligned(chain, src->x + tile.x)) {
		pmoled_convert_padded(chain, &tile);
		return;
	}

	in.first = pmoled_source_row(src, tile.y) + (src->x + tile.x) * chain->bits / 8;
	in.pitch = chain->upwards ? -(long)src->pitch : (long)src->pitch;
	pmoled_chain_run(chain, 0, tile.out, in, tile.height);
}

static void pmoled_convert_with(const struct pmoled_strips *strips, const struct pmoled_image *dst,
				const struct pmoled_source *src, const struct drm_rect *glass)
{
	unsigned int step = dst->transpose ? PMOLED_STRIP : 8, x, y, height;
	unsigned int top = round_down(glass->y1, step);
	unsigned int bottom = min(round_up((unsigned int)glass->y2, step), dst->height);
	struct pmoled_chain chain;
	bool tall;

	pmoled_chain_init(&chain, strips, dst, src);

	/* One routine alone needs no tile to work in, and so can take a strip of any height. */
	tall = chain.count == 1 && !dst->shift_x && !dst->shift_y &&
		chain.width == dst->width && chain.height == dst->height &&
		pmoled_is_aligned(&chain, src->x);

	for (x = round_down(glass->x1, PMOLED_STRIP); x < glass->x2; x += PMOLED_STRIP) {
		for (y = top; y < bottom; y += height) {
			height = bottom - y;
			if (height > PMOLED_STRIP)
				height = tall && x + PMOLED_STRIP <= dst->width ?
					 round_down(height, 8) : PMOLED_STRIP;
			pmoled_convert_tile(&chain, x, y, height);
		}
	}
}

/**
 * pmoled_convert - bring part of an image up to date
 * @dst: the image
 * @src: the client's picture, in one of the formats of the image's layout
 * @damage: what changed, in the client's screen
 * @simd: use the CPU's vector unit if it has one; the result is the same
 *
 * @damage is widened to whole strips, and to multiples of 8 rows.
 */
void pmoled_convert(const struct pmoled_image *dst, const struct pmoled_source *src,
		    const struct drm_rect *damage, bool simd)
{
	int dx = abs(dst->shift_x), dy = abs(dst->shift_y);
	/* Both ways, so that damage to all of the picture blackens what it has uncovered. */
	struct drm_rect glass = { damage->x1 - dx, damage->y1 - dy, damage->x2 + dx,
				  damage->y2 + dy };

	if (dst->transpose)
		glass = (struct drm_rect){ glass.y1, glass.x1, glass.y2, glass.x2 };
	glass = (struct drm_rect){ max(glass.x1, 0), max(glass.y1, 0),
				   min_t(int, glass.x2, dst->width),
				   min_t(int, glass.y2, dst->height) };
	if (dst->mirror_x)
		glass = (struct drm_rect){ dst->width - glass.x2, glass.y1,
					   dst->width - glass.x1, glass.y2 };
	if (dst->mirror_y)
		glass = (struct drm_rect){ glass.x1, dst->height - glass.y2,
					   glass.x2, dst->height - glass.y1 };

#ifdef PMOLED_NEON
	if (simd && cpu_has_neon() && may_use_simd()) {
		scoped_ksimd()
			pmoled_convert_with(&pmoled_neon_strips, dst, src, &glass);
		return;
	}
#endif

	pmoled_convert_with(&pmoled_word_strips, dst, src, &glass);
}
