/* Read before each file by clang-tidy only. GLib and GTK define thousands of inline functions, and
 * walking their bodies would take most of its time, so here they are only declared. */
#if __has_include(<glib/gmacros.h>)
#define __GLIB_H_INSIDE__
#include <glib/gmacros.h>
#undef __GLIB_H_INSIDE__
#endif

#undef G_GNUC_BEGIN_IGNORE_DEPRECATIONS
#undef G_GNUC_END_IGNORE_DEPRECATIONS
#define G_GNUC_BEGIN_IGNORE_DEPRECATIONS
#define G_GNUC_END_IGNORE_DEPRECATIONS

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
    typedef Type *Type##_autoptr;                                                                  \
    void glib_autoptr_cleanup_##Type(Type **);

void lint_free_list(void *list);
#undef g_autolist
#undef g_autoslist
#define g_autolist(Type) __attribute__((cleanup(lint_free_list))) GList *
#define g_autoslist(Type) __attribute__((cleanup(lint_free_list))) GSList *

/* Graphene would otherwise bring in the processor's intrinsics. */
#define GRAPHENE_SIMD_BENCHMARK
#define GRAPHENE_HAS_SCALAR 1
