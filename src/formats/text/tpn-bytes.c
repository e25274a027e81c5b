#include "tpn-bytes.h"

#define WIDTH 16

/* A comparison gives -1 in each place where it holds. */
typedef signed char Vector __attribute__((vector_size(WIDTH)));

static inline Vector load(const char *at, gsize index)
{
    Vector vector;
    memcpy(&vector, at + index * WIDTH, sizeof vector);
    return vector;
}

const char *tpn_skip_ascii(const char *at, const char *end)
{
    const gssize stride = (gssize)4 * WIDTH;
    for (; end - at >= stride; at += stride) {
        Vector is_ascii =
            (load(at, 0) > 0) & (load(at, 1) > 0) & (load(at, 2) > 0) & (load(at, 3) > 0);
        guint64 halves[2];
        memcpy(halves, &is_ascii, sizeof halves);
        if ((halves[0] & halves[1]) != G_MAXUINT64)
            break;
    }
    return at;
}

/* The places that hold `first`, and `second` that far behind. */
static inline gsize count_matches(const char *at, const char *end, char first, char second,
                                  int distance)
{
    const gssize stride = (gssize)G_MAXINT8 * WIDTH;
    gsize count = 0;
    for (; end - at >= stride + distance; at += stride) {
        Vector counts = {0};
        for (gsize v = 0; v < G_MAXINT8; v++)
            counts -= (load(at, v) == (signed char)first) &
                      (load(at + distance, v) == (signed char)second);
        for (int place = 0; place < WIDTH; place++)
            count += (guchar)counts[place];
    }
    for (; end - at > distance; at++)
        count += *at == first && at[distance] == second;
    return count;
}

gsize tpn_count_bytes(const char *at, const char *end, char byte)
{
    return count_matches(at, end, byte, byte, 0);
}

gsize tpn_count_pairs(const char *at, const char *end, char first, char second)
{
    return count_matches(at, end, first, second, 1);
}
