#include "tpn-box-painter.h"

#define CORNER_RADIUS 3.0
#define HATCH_SPACING 6
#define HATCH_GROUND 0.8 /* how much of it is paper */

typedef struct {
    int left;
    int top;
    int right;
    int bottom;
} Pixels;

static void measure_corner(TpnBoxPainter *self)
{
    self->radius = (int)MIN(CORNER_RADIUS * self->scale.x, TPN_MAX_BOX_RADIUS);
    for (int y = 0; y < self->radius; y++) {
        for (int x = 0; x < self->radius; x++) {
            double cover =
                self->radius + 0.5 - hypot(self->radius - x - 0.5, self->radius - y - 0.5);
            self->covers[y][x] = (guint16)(256 * CLAMP(cover, 0, 1));
        }
    }
}

TpnBoxPainter tpn_box_painter_begin(const TpnCanvas *canvas)
{
    TpnBoxPainter self = {canvas};
    cairo_surface_t *surface = cairo_get_group_target(canvas->cr);
    cairo_matrix_t matrix;
    cairo_get_matrix(canvas->cr, &matrix);
    if (cairo_surface_get_type(surface) != CAIRO_SURFACE_TYPE_IMAGE ||
        (cairo_image_surface_get_format(surface) != CAIRO_FORMAT_ARGB32 &&
         cairo_image_surface_get_format(surface) != CAIRO_FORMAT_RGB24) ||
        matrix.xy != 0 || matrix.yx != 0 || matrix.xx <= 0 || matrix.yy <= 0)
        return self;
    TpnPoint density;
    TpnPoint offset;
    cairo_surface_get_device_scale(surface, &density.x, &density.y);
    cairo_surface_get_device_offset(surface, &offset.x, &offset.y);
    self.scale = (TpnPoint){matrix.xx * density.x, matrix.yy * density.y};
    self.shift = (TpnPoint){matrix.x0 * density.x + offset.x, matrix.y0 * density.y + offset.y};
    TpnBox clip;
    cairo_clip_extents(canvas->cr, &clip.left, &clip.top, &clip.right, &clip.bottom);
    self.clip = (TpnBox){
        MAX(round(clip.left * self.scale.x + self.shift.x), 0),
        MAX(round(clip.top * self.scale.y + self.shift.y), 0),
        MIN(round(clip.right * self.scale.x + self.shift.x),
            cairo_image_surface_get_width(surface)),
        MIN(round(clip.bottom * self.scale.y + self.shift.y),
            cairo_image_surface_get_height(surface)),
    };
    measure_corner(&self);
    cairo_surface_flush(surface);
    self.pixels = (guint32 *)(void *)cairo_image_surface_get_data(surface);
    self.stride = cairo_image_surface_get_stride(surface) / (int)sizeof(guint32);
    return self;
}

void tpn_box_painter_end(TpnBoxPainter *box_painter)
{
    if (box_painter->pixels != NULL)
        cairo_surface_mark_dirty(cairo_get_group_target(box_painter->canvas->cr));
    box_painter->pixels = NULL;
}

/* Rounds without a call; what lies far outside any image need only stay outside. */
static int snap(double pixels)
{
    const double far = 1 << 20;
    return (int)(CLAMP(pixels, -far, far) + far + 0.5) - (int)far;
}

/* At least one pixel wide, so that no bar is lost. */
static Pixels to_pixels(const TpnBoxPainter *self, TpnBox box)
{
    Pixels whole = {snap(box.left * self->scale.x + self->shift.x),
                    snap(box.top * self->scale.y + self->shift.y),
                    snap(box.right * self->scale.x + self->shift.x),
                    snap(box.bottom * self->scale.y + self->shift.y)};
    whole.right = MAX(whole.right, whole.left + 1);
    return whole;
}

static Pixels clip_pixels(const TpnBoxPainter *self, Pixels whole)
{
    return (Pixels){MAX(whole.left, (int)self->clip.left), MAX(whole.top, (int)self->clip.top),
                    MIN(whole.right, (int)self->clip.right),
                    MIN(whole.bottom, (int)self->clip.bottom)};
}

static guint32 pack(TpnColor color)
{
    return 0xff000000U | (guint32)(color.red * 255 + 0.49) << 16 |
           (guint32)(color.green * 255 + 0.49) << 8 | (guint32)(color.blue * 255 + 0.49);
}

/* `share` is out of 256. */
static guint32 blend(guint32 under, guint32 over, guint32 share)
{
    const guint32 mask = 0x00ff00ff;
    guint32 low = ((under & mask) * (256 - share) + (over & mask) * share) >> 8;
    guint32 high = (under >> 8 & mask) * (256 - share) + (over >> 8 & mask) * share;
    return (low & mask) | (high & ~mask);
}

/* Blends the pixels of one line that lie in a box's left and right corners, and returns how far
 * in from each end that reaches. */
static int blend_corners(const TpnBoxPainter *self, guint32 *line, Pixels whole, Pixels shown,
                         int depth, guint32 color)
{
    int inset = 0;
    for (; inset < self->radius && self->covers[depth][inset] < 256; inset++) {
        const int ends[] = {whole.left + inset, whole.right - 1 - inset};
        for (int e = 0; e < 2; e++)
            if (shown.left <= ends[e] && ends[e] < shown.right)
                line[ends[e]] = blend(line[ends[e]], color, self->covers[depth][inset]);
    }
    return inset;
}

static inline void fill_run(guint32 *line, int left, int right, guint32 color)
{
    const guint32 four[] = {color, color, color, color};
    for (; left + 4 <= right; left += 4)
        memcpy(line + left, four, sizeof four);
    for (; left < right; left++)
        line[left] = color;
}

void tpn_box_painter_fill(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color,
                          gboolean is_rounded)
{
    if (box_painter->pixels == NULL) {
        tpn_canvas_box(box_painter->canvas, box, is_rounded ? CORNER_RADIUS : 0);
        tpn_canvas_set_color(box_painter->canvas, color, 1);
        cairo_fill(box_painter->canvas->cr);
        return;
    }
    Pixels whole = to_pixels(box_painter, box);
    Pixels shown = clip_pixels(box_painter, whole);
    int radius = is_rounded ? box_painter->radius : 0;
    guint32 packed = pack(color);
    for (int y = shown.top; y < shown.bottom && shown.left < shown.right; y++) {
        guint32 *line = box_painter->pixels + (gsize)y * box_painter->stride;
        int depth = MIN(y - whole.top, whole.bottom - 1 - y);
        int inset =
            depth < radius ? blend_corners(box_painter, line, whole, shown, depth, packed) : 0;
        fill_run(line, MAX(shown.left, whole.left + inset), MIN(shown.right, whole.right - inset),
                 packed);
    }
}

void tpn_box_painter_disc(const TpnBoxPainter *box_painter, TpnPoint centre, double radius,
                          TpnColor color)
{
    if (box_painter->pixels == NULL) {
        tpn_canvas_circle(box_painter->canvas, centre, radius);
        tpn_canvas_set_color(box_painter->canvas, color, 1);
        cairo_fill(box_painter->canvas->cr);
        return;
    }
    Pixels shown = clip_pixels(
        box_painter, to_pixels(box_painter, tpn_box_around(centre, radius + 1, radius + 1)));
    TpnPoint middle = {centre.x * box_painter->scale.x + box_painter->shift.x - 0.5,
                       centre.y * box_painter->scale.y + box_painter->shift.y - 0.5};
    double outer = radius * box_painter->scale.x + 0.5;
    guint32 packed = pack(color);
    for (int y = shown.top; y < shown.bottom; y++) {
        guint32 *line = box_painter->pixels + (gsize)y * box_painter->stride;
        for (int x = shown.left; x < shown.right; x++) {
            double square = (x - middle.x) * (x - middle.x) + (y - middle.y) * (y - middle.y);
            if (square <= (outer - 1) * (outer - 1))
                line[x] = packed;
            else if (square < outer * outer)
                line[x] = blend(line[x], packed, (guint32)(256 * (outer - sqrt(square))));
        }
    }
}

void tpn_box_painter_diamond(const TpnBoxPainter *box_painter, TpnPoint centre, double radius,
                             TpnColor color)
{
    if (box_painter->pixels == NULL) {
        const TpnCanvas *canvas = box_painter->canvas;
        tpn_canvas_line(canvas, (TpnPoint){centre.x - radius, centre.y},
                        (TpnPoint){centre.x, centre.y - radius});
        cairo_line_to(canvas->cr, centre.x + radius, centre.y);
        cairo_line_to(canvas->cr, centre.x, centre.y + radius);
        tpn_canvas_set_color(canvas, color, 1);
        cairo_fill(canvas->cr);
        return;
    }
    Pixels middle = to_pixels(box_painter, tpn_box_around(centre, 0, 0));
    int reach = (int)(radius * box_painter->scale.x);
    Pixels shown =
        clip_pixels(box_painter, (Pixels){middle.left - reach, middle.top - reach,
                                          middle.left + reach + 1, middle.top + reach + 1});
    for (int y = shown.top; y < shown.bottom; y++) {
        int half = reach - ABS(y - middle.top);
        fill_run(box_painter->pixels + (gsize)y * box_painter->stride,
                 MAX(shown.left, middle.left - half), MIN(shown.right, middle.left + half + 1),
                 pack(color));
    }
}

static void hatch_with_paths(const TpnCanvas *canvas, TpnBox box, TpnColor color, TpnColor ground)
{
    cairo_save(canvas->cr);
    tpn_canvas_box(canvas, box, 0);
    tpn_canvas_set_color(canvas, ground, 1);
    cairo_fill_preserve(canvas->cr);
    cairo_clip(canvas->cr);
    double height = box.bottom - box.top;
    for (int x = (int)(box.left - height); x < box.right; x += HATCH_SPACING)
        tpn_canvas_line(canvas, (TpnPoint){x, box.bottom}, (TpnPoint){x + height, box.top});
    tpn_canvas_set_color(canvas, color, 1);
    cairo_set_line_width(canvas->cr, 1.2);
    cairo_stroke(canvas->cr);
    cairo_restore(canvas->cr);
}

void tpn_box_painter_hatch(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color)
{
    TpnColor ground = tpn_color_mix(color, box_painter->canvas->theme->paper, HATCH_GROUND);
    if (box_painter->pixels == NULL) {
        hatch_with_paths(box_painter->canvas, box, color, ground);
        return;
    }
    Pixels whole = to_pixels(box_painter, box);
    Pixels shown = clip_pixels(box_painter, whole);
    int period = MAX((int)(HATCH_SPACING * box_painter->scale.x), 3);
    const guint32 inks[] = {pack(ground), pack(color)};
    for (int y = shown.top; y < shown.bottom; y++)
        for (int x = shown.left; x < shown.right; x++)
            box_painter->pixels[(gsize)y * box_painter->stride + x] =
                inks[(x - whole.left + y - whole.top) % period < period / 3];
}
