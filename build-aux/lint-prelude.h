/* Read before each file by clang-tidy only. GLib and GTK define thousands of inline cleanup
 * functions, and walking their bodies would take most of its time, so here they are only declared.
 */
#define __GLIB_H_INSIDE__
#include <glib/gmacros.h>
#undef __GLIB_H_INSIDE__

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
    typedef Type *Type##_autoptr;                                                                  \
    typedef GList *Type##_listautoptr;                                                             \
    typedef GSList *Type##_slistautoptr;                                                           \
    void glib_slistautoptr_cleanup_##Type(GSList **);                                              \
    void glib_autoptr_cleanup_##Type(Type **);                                                     \
    void glib_listautoptr_cleanup_##Type(GList **);
