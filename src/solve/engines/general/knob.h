#pragma once
#include <stdlib.h>
#define KNOB(name, value) ({ static double v_ = -1e300; if (v_ == -1e300) { const char *s_ = getenv("K_" #name); v_ = s_ ? strtod(s_, NULL) : (value); } v_; })
