#include "tpn-backdrop.h"

#define MIN_BAND_PIXELS 16000
/* More pieces of damage are painted as one. */
#define MAX_PIECES 6

typedef struct {
    cairo_surface_t *surface; /* NULL if there is no picture */
    TpnFraming framing;
    guint32 *store; /* longer than the surface, which scrolls by sliding along it */
    gssize start;
} Sheet;

struct TpnBackdrop {
    TpnBackdropFunc paint;
    gpointer data;
    Sheet sheet;
    cairo_region_t *missing; /* of the sheet */
    cairo_region_t *damaged;
    Sheet stand_in;
    double last_pixels;
    double seconds_per_pixel;
    const TpnColor *paper;
};

static void free_sheet(Sheet *sheet)
{
    g_clear_pointer(&sheet->surface, cairo_surface_destroy);
    g_clear_pointer(&sheet->store, g_free);
}

static gssize area_of(const Sheet *sheet)
{
    return (gssize)sheet->framing.width * sheet->framing.height;
}

static gssize slack_of(const Sheet *sheet)
{
    return area_of(sheet) / 2;
}

static void place_sheet(Sheet *sheet, gssize start)
{
    g_clear_pointer(&sheet->surface, cairo_surface_destroy);
    sheet->start = start;
    sheet->surface = cairo_image_surface_create_for_data(
        (guchar *)(sheet->store + start), CAIRO_FORMAT_ARGB32, sheet->framing.width,
        sheet->framing.height, sheet->framing.width * (int)sizeof *sheet->store);
}

/* Each pixel becomes the one so much later in memory. Those that wrap round the end of a line are
 * just those that scrolling uncovers. Pixels are only moved when the store's end is reached. */
static void slide_sheet(Sheet *sheet, gssize by)
{
    gssize start = sheet->start + by;
    if (start < 0 || start > slack_of(sheet)) {
        start = by > 0 ? 0 : slack_of(sheet);
        cairo_surface_flush(sheet->surface);
        if (ABS(by) < area_of(sheet))
            memmove(sheet->store + start + MAX(-by, 0), sheet->store + sheet->start + MAX(by, 0),
                    (area_of(sheet) - ABS(by)) * sizeof *sheet->store);
    }
    place_sheet(sheet, start);
}

TpnBackdrop *tpn_backdrop_new(TpnBackdropFunc paint, gpointer data)
{
    TpnBackdrop *self = g_new(TpnBackdrop, 1);
    *self = (TpnBackdrop){paint, data, .missing = cairo_region_create(),
                          .damaged = cairo_region_create()};
    return self;
}

void tpn_backdrop_free(TpnBackdrop *backdrop)
{
    free_sheet(&backdrop->sheet);
    free_sheet(&backdrop->stand_in);
    cairo_region_destroy(backdrop->missing);
    cairo_region_destroy(backdrop->damaged);
    g_free(backdrop);
}

static cairo_rectangle_int_t all_of(const Sheet *sheet)
{
    return (cairo_rectangle_int_t){0, 0, sheet->framing.width, sheet->framing.height};
}

static void empty_region(cairo_region_t *region)
{
    cairo_region_intersect_rectangle(region, &(cairo_rectangle_int_t){0});
}

void tpn_backdrop_clear(TpnBackdrop *self)
{
    free_sheet(&self->stand_in);
    self->sheet.framing.pixels = 0;
}

void tpn_backdrop_damage(TpnBackdrop *self, TpnBox box)
{
    const TpnFraming *framing = &self->sheet.framing;
    double left = MAX(floor(box.left * framing->pixels - framing->origin.x) - 2, 0);
    double top = MAX(floor(box.top * framing->pixels - framing->origin.y) - 2, 0);
    double right = MIN(ceil(box.right * framing->pixels - framing->origin.x) + 2, framing->width);
    double bottom =
        MIN(ceil(box.bottom * framing->pixels - framing->origin.y) + 2, framing->height);
    if (tpn_box_is_empty(box) || left >= right || top >= bottom)
        return;
    cairo_rectangle_int_t piece = {(int)left, (int)top, (int)(right - left), (int)(bottom - top)};
    cairo_region_union_rectangle(self->damaged, &piece);
    if (cairo_region_num_rectangles(self->damaged) > MAX_PIECES) {
        cairo_region_get_extents(self->damaged, &piece);
        cairo_region_union_rectangle(self->damaged, &piece);
    }
}

double tpn_backdrop_estimate_seconds(const TpnBackdrop *self)
{
    return self->seconds_per_pixel * self->sheet.framing.width * self->sheet.framing.height;
}

static void set_paper(const TpnBackdrop *self, cairo_t *cr)
{
    const TpnColor *paper = self->paper != NULL ? self->paper : &(const TpnColor){0};
    cairo_set_source_rgba(cr, paper->red, paper->green, paper->blue, self->paper != NULL);
}

static void paint_piece(TpnBackdrop *self, cairo_rectangle_int_t piece)
{
    gint64 start = g_get_monotonic_time();
    const TpnFraming *framing = &self->sheet.framing;
    cairo_t *cr = cairo_create(self->sheet.surface);
    cairo_rectangle(cr, piece.x, piece.y, piece.width, piece.height);
    cairo_clip(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    set_paper(self, cr);
    cairo_paint(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    cairo_translate(cr, -framing->origin.x, -framing->origin.y);
    cairo_scale(cr, framing->pixels, framing->pixels);
    TpnPoint corner = {framing->origin.x + piece.x, framing->origin.y + piece.y};
    self->paint(cr,
                (TpnBox){corner.x / framing->pixels, corner.y / framing->pixels,
                         (corner.x + piece.width) / framing->pixels,
                         (corner.y + piece.height) / framing->pixels},
                framing->pixels, self->data);
    cairo_destroy(cr);
    cairo_region_subtract_rectangle(self->missing, &piece);
    cairo_region_subtract_rectangle(self->damaged, &piece);

    /* It rises at once and falls slowly, since an empty margin says little about the rest. */
    double area = (double)piece.width * piece.height;
    double rate = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC / area;
    double weight = MIN(1, 3 * area / ((double)framing->width * framing->height));
    if (area >= MIN_BAND_PIXELS / 2.0)
        self->seconds_per_pixel =
            tpn_mix(self->seconds_per_pixel, rate, rate > self->seconds_per_pixel ? 1 : weight);
}

static void paint_missing(TpnBackdrop *self, double seconds)
{
    gint64 start = g_get_monotonic_time();
    /* The first band at a new zoom also fills the caches, so bands start small. */
    double most = isinf(seconds) ? INFINITY : MIN_BAND_PIXELS;
    for (double left = seconds; !cairo_region_is_empty(self->missing);) {
        cairo_rectangle_int_t piece;
        cairo_region_get_rectangle(self->missing, 0, &piece);
        double affordable = left / MAX(self->seconds_per_pixel, 1e-10);
        if (left < seconds && affordable < MIN(MIN_BAND_PIXELS, piece.width * piece.height))
            return;
        piece.height =
            (int)MIN(piece.height, ceil(CLAMP(affordable, MIN_BAND_PIXELS, most) / piece.width));
        paint_piece(self, piece);
        most *= 3;
        left = seconds - (double)(g_get_monotonic_time() - start + 1) / G_USEC_PER_SEC;
    }
}

static void scroll_sheet(TpnBackdrop *self, TpnPoint origin)
{
    Sheet *sheet = &self->sheet;
    TpnPoint by = tpn_point_subtract(sheet->framing.origin, origin);
    if (by.x == 0 && by.y == 0)
        return;
    int dx = (int)CLAMP(by.x, -sheet->framing.width, sheet->framing.width);
    int dy = (int)CLAMP(by.y, -sheet->framing.height, sheet->framing.height);
    cairo_rectangle_int_t all = all_of(sheet);
    cairo_rectangle_int_t kept = {MAX(dx, 0), MAX(dy, 0), all.width - ABS(dx),
                                  all.height - ABS(dy)};
    slide_sheet(sheet, -((gssize)dy * all.width + dx));
    cairo_region_translate(self->missing, dx, dy);
    cairo_region_translate(self->damaged, dx, dy);
    cairo_region_t *exposed = cairo_region_create_rectangle(&all);
    cairo_region_subtract_rectangle(exposed, &kept);
    cairo_region_union(self->missing, exposed);
    cairo_region_destroy(exposed);
    cairo_region_intersect_rectangle(self->missing, &all);
    cairo_region_intersect_rectangle(self->damaged, &all);
    sheet->framing.origin = origin;
}

/* A finished sheet becomes the stand-in; without one, nothing may be left out. */
static void begin_sheet(TpnBackdrop *self, TpnFraming framing)
{
    Sheet *sheet = &self->sheet;
    if (sheet->framing.pixels > 0 && cairo_region_is_empty(self->missing)) {
        Sheet finished = *sheet;
        *sheet = self->stand_in;
        self->stand_in = finished;
    }
    if (sheet->framing.width != framing.width || sheet->framing.height != framing.height)
        free_sheet(sheet);
    sheet->framing = framing;
    if (sheet->surface == NULL) {
        sheet->store = g_new(guint32, area_of(sheet) + slack_of(sheet));
        place_sheet(sheet, slack_of(sheet) / 2);
    }
    empty_region(self->missing);
    empty_region(self->damaged);
    cairo_rectangle_int_t all = all_of(sheet);
    cairo_region_union_rectangle(self->missing, &all);
}

static void show_sheet(cairo_t *cr, const Sheet *sheet, TpnFraming framing)
{
    double scale = framing.pixels / sheet->framing.pixels;
    cairo_save(cr);
    cairo_translate(cr, sheet->framing.origin.x * scale - framing.origin.x,
                    sheet->framing.origin.y * scale - framing.origin.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, sheet->surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    cairo_rectangle(cr, 0, 0, sheet->framing.width, sheet->framing.height);
    cairo_fill(cr);
    cairo_restore(cr);
}

TpnBox tpn_framing_box(TpnFraming framing)
{
    TpnPoint origin = framing.origin;
    return (TpnBox){origin.x / framing.pixels, origin.y / framing.pixels,
                    (origin.x + framing.width) / framing.pixels,
                    (origin.y + framing.height) / framing.pixels};
}

static gboolean has_scale_of(const Sheet *sheet, TpnFraming framing)
{
    return sheet->framing.pixels == framing.pixels && sheet->framing.width == framing.width &&
           sheet->framing.height == framing.height;
}

gboolean tpn_backdrop_show(TpnBackdrop *self, cairo_t *cr, TpnFraming framing,
                           const TpnColor *paper, double seconds)
{
    Sheet *sheet = &self->sheet;
    self->paper = paper;
    /* While the zoom keeps changing, a sheet is finished before the next is begun. */
    gboolean is_zooming = framing.pixels != self->last_pixels;
    self->last_pixels = framing.pixels;
    if (!has_scale_of(sheet, framing) &&
        (!is_zooming || cairo_region_is_empty(self->missing) || self->stand_in.surface == NULL))
        begin_sheet(self, framing);
    gboolean is_current = has_scale_of(sheet, framing);
    if (is_current)
        scroll_sheet(self, framing.origin);
    while (!cairo_region_is_empty(self->damaged)) {
        cairo_rectangle_int_t piece;
        cairo_region_get_rectangle(self->damaged, 0, &piece);
        paint_piece(self, piece);
    }
    paint_missing(self, self->stand_in.surface != NULL ? seconds : INFINITY);
    gboolean is_finished = is_current && cairo_region_is_empty(self->missing);

    cairo_save(cr);
    cairo_set_operator(cr, paper != NULL ? CAIRO_OPERATOR_SOURCE : CAIRO_OPERATOR_OVER);
    /* A picture that sharpens band by band would draw the eye, so it shows only when finished. */
    const Sheet *shown = is_finished ? sheet : &self->stand_in;
    if (!tpn_box_contains(tpn_box_grow(tpn_framing_box(shown->framing), 0.5 / framing.pixels),
                          tpn_framing_box(framing))) {
        set_paper(self, cr);
        cairo_paint(cr);
    }
    show_sheet(cr, shown, framing);
    cairo_restore(cr);
    if (is_finished)
        free_sheet(&self->stand_in);
    return is_finished;
}
