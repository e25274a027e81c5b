/* The libFuzzer target of every reader; TOKENPLAN_FUZZ_FORMAT says which. See tests/fuzz/run. */
#include "read-anything.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    read_anything(g_getenv("TOKENPLAN_FUZZ_FORMAT"), (const char *)data, size);
    return 0;
}
