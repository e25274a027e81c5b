#include "read-anything.h"
#include "test-support.h"

#define TRIALS 1000

static void mutate(GString *text, GRand *random)
{
    const char alphabet[] = "\"\\{}[]<>/&,;:.-e019 \n\t#\xc3\xff";
    for (int edits = g_rand_int_range(random, 1, 3); edits > 0; edits--) {
        int at = g_rand_int_range(random, 0, (int)text->len - 1);
        g_string_erase(text, at, g_rand_int_range(random, 0, 2));
        g_string_insert_len(text, at, alphabet + g_rand_int_range(random, 0, sizeof alphabet - 1),
                            g_rand_int_range(random, 0, 2));
    }
}

static void test_format(gconstpointer format)
{
    g_autofree char *seeds = g_test_build_filename(G_TEST_DIST, "fuzz", "seeds", format, NULL);
    g_autoptr(GDir) listing = g_dir_open(seeds, 0, NULL);
    int outcomes[2] = {0};
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(seeds, name, NULL);
        g_autofree char *seed = test_file_text(path);
        g_autoptr(GRand) random = g_rand_new_with_seed(3);
        g_assert_true(read_anything(format, seed, strlen(seed)));
        for (int trial = 0; trial < TRIALS; trial++) {
            g_autoptr(GString) text = g_string_new(seed);
            mutate(text, random);
            outcomes[read_anything(format, text->str, text->len)]++;
        }
    }
    g_assert_cmpint(MIN(outcomes[FALSE], outcomes[TRUE]), >, TRIALS / 20);
}

int main(int argc, char **argv)
{
    static const char *const formats[] = {"net",     "schedule", "table",    "xlsx",
                                          "jobshop", "flexible", "taillard", "scenario",
                                          "pnml",    "tina",     "plant"};
    test_init(&argc, &argv);
    for (gsize f = 0; f < G_N_ELEMENTS(formats); f++) {
        g_autofree char *name = g_strconcat("/mutations/", formats[f], NULL);
        g_test_add_data_func(name, formats[f], test_format);
    }
    return g_test_run();
}
