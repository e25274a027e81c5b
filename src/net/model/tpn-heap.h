/* A binary min-heap in a flat array. Equal keys leave in the order of their values. */
#pragma once

#include <glib.h>

typedef struct {
    gint64 key;
    gint64 value;
} TpnHeapItem;

/* Starts zeroed. */
typedef struct {
    TpnHeapItem *items;
    gsize length;
    gsize capacity;
} TpnHeap;

static inline void tpn_heap_clear(TpnHeap *heap)
{
    g_free(heap->items);
    *heap = (TpnHeap){0};
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnHeap, tpn_heap_clear)

static inline gboolean tpn_heap_item_before(TpnHeapItem a, TpnHeapItem b)
{
    return a.key < b.key || (a.key == b.key && a.value < b.value);
}

static inline void tpn_heap_push(TpnHeap *heap, gint64 key, gint64 value)
{
    if (heap->length == heap->capacity) {
        heap->capacity = MAX(4, heap->capacity * 2);
        heap->items = g_renew(TpnHeapItem, heap->items, heap->capacity);
    }
    TpnHeapItem item = {key, value};
    gsize hole = heap->length++;
    while (hole > 0 && tpn_heap_item_before(item, heap->items[(hole - 1) / 2])) {
        heap->items[hole] = heap->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->items[hole] = item;
}

static inline TpnHeapItem tpn_heap_pop(TpnHeap *heap)
{
    g_assert(heap->length > 0);
    TpnHeapItem least = heap->items[0];
    TpnHeapItem last = heap->items[--heap->length];
    gsize hole = 0;
    for (gsize child = 1; child < heap->length; child = 2 * hole + 1) {
        if (child + 1 < heap->length &&
            tpn_heap_item_before(heap->items[child + 1], heap->items[child]))
            child++;
        if (!tpn_heap_item_before(heap->items[child], last))
            break;
        heap->items[hole] = heap->items[child];
        hole = child;
    }
    heap->items[hole] = last;
    return least;
}
