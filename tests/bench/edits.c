/* The cost of an edit early and late in a long session, from the change to the new scene.
 * Usage: bench-edits [JOBS MACHINES EDITS] */
#include "test-support.h"
#include "tokenplan-document.h"
#include "tpn-drawing.h"

#include <malloc.h>
#include <time.h>

/* Moves a node, sets a duration, draws on to a new place, and deletes that again. */
static void edit(TokenplanDocument *document, GRand *random, int number)
{
    TpnNet *net = tokenplan_document_begin_edit(document);
    guint t = g_rand_int_range(random, 0, (int)net->transitions->len);
    TpnTransition *transition = tpn_net_transition(net, t);
    g_autoptr(TpnSelection) last = tpn_selection_new_node(net, net->places->len - 1);
    if (number % 4 == 0)
        transition->node.position.x++;
    else if (number % 4 == 1)
        transition->duration++;
    else if (number % 4 == 2)
        tpn_draw_stroke(
            net, &(TpnStroke){net->places->len + t, TPN_NONE, FALSE, transition->node.position});
    else
        tpn_delete(net, last);
    tokenplan_document_commit(document, "Edit", NULL);
}

static double milliseconds_each(clock_t since, int count)
{
    return 1000.0 * (double)(clock() - since) / CLOCKS_PER_SEC / count;
}

static double bytes_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

int main(int argc, char **argv)
{
    int sizes[] = {100, 20, 2000};
    for (int a = 1; a < MIN(argc, 4); a++)
        sizes[a - 1] = (int)CLAMP(g_ascii_strtoll(argv[a], NULL, 10), 10, 1000000);
    int batch = sizes[2] / 10;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(TokenplanDocument) document =
        tokenplan_document_new(test_flow_shop(1, sizes[0], sizes[1], 1));
    const TpnNet *net = tokenplan_document_begin_edit(document);
    g_print("%u nodes, %u arcs; CPU time\n", net->places->len + net->transitions->len,
            net->arcs->len);
    double bytes = bytes_in_use();
    for (int done = 0; done < 10 * batch; done += batch) {
        clock_t start = clock();
        for (int number = done; number < done + batch; number++)
            edit(document, random, number);
        g_print("edits %d to %d: %.1f ms each\n", done + 1, done + batch,
                milliseconds_each(start, batch));
    }
    g_print("memory: %.0f bytes an edit\n", (bytes_in_use() - bytes) / (10 * batch));
    clock_t start = clock();
    for (int number = 0; number < batch; number++)
        tokenplan_document_undo(document);
    g_print("undo: %.1f ms each\n", milliseconds_each(start, batch));
    return 0;
}
