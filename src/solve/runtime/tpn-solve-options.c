#include "tpn-solve-options.h"

const char *const tpn_method_names[] = {"auto",  "dpn",  "dpn-basic", "anneal",
                                        "exact", "fcfs", "retime",    NULL};
