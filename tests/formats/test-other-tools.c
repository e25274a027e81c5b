#include "import-cases.h"
#include "tpn-net-file.h"
#include "tpn-pnml.h"
#include "tpn-tina.h"

#define PNML(body) "<pnml><net id='n'>" body "</net></pnml>"
#define P_T "<place id='p'/><transition id='t'/>"
#define ARC(inside) PNML(P_T "<arc id='a' source='p' target='t'" inside "</arc>")
#define NO_DURATIONS "every transition lasts 1"

static void test_pnml_dialects(void)
{
    const Case cases[] = {
        {PNML("<page id='g'><arc id='a' source='r2' target='t'><inscription><text> 2 "
              "</text></inscription></arc>"
              "<page id='h'><place id='p'><name><text>A &amp; "
              "B</text></name><initialMarking><text>3</text></initialMarking></place></page>"
              "<referencePlace id='r' ref='p'/><referencePlace id='r2' ref='r'/><transition "
              "id='t'/></page>"),
         "A & B:3 | A & B*2 -t=1>", NO_DURATIONS},
        {PNML(P_T "<arc id='a' source='t' target='p'><name><text>7</text></name></arc>"
                  "<finalmarkings><marking><place "
                  "idref='p'><text>1</text></place></marking></finalmarkings>"),
         "p:0>1 | -t=1> p", NO_DURATIONS},
        {PNML(
             "<place "
             "id='p'><initialMarking><value>Red,0,Default,4</value></"
             "initialMarking><capacity><value>0</value></capacity></place>"
             "<place id='q'><initialMarking><value/></initialMarking></place>"
             "<transition "
             "id='t'><rate><value>5</value></rate><timed><value>true</value></timed></transition>"),
         "p:4 q:0 | -t=1>", "rates and random delays"},
        {PNML("<transition "
              "id='t'><delay><interval><cn>4</cn><ci>infty</ci></interval></delay></transition>"
              "<transition "
              "id='u'><delay><interval><cn>0</cn><cn>2</cn></interval></delay></transition>"),
         "| -t=4>; -u=1>", "an interval is a wait"},
        {PNML("<transition id='t'><toolspecific "
              "tool='WoPeD'><time>2</time><timeUnit>2</timeUnit></toolspecific></transition>"
              "<transition id='u'><toolspecific "
              "tool='WoPeD'><time>5</time><timeUnit>1</timeUnit></toolspecific></transition>"),
         "| -t=120>; -u=5>", "service times"},
        {PNML("<place "
              "id='p'><initialMarking><text>1</text></initialMarking><capacity><value>3</value></"
              "capacity></place>"
              "<transition id='t'/><transition id='u'/><arc id='a' source='t' target='p'/><arc "
              "id='a' source='p' target='u'/>"),
         "p:1 p.room:2 | p.room -t=1> p; p -u=1> p.room", "a capacity became"},
        {"<?xml version='1.0' encoding='ISO-8859-2'?>" PNML("<place id='\xb3'/>"), "ł:0",
         NO_DURATIONS},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_graph);
}

#define WEIGHT(text) "<inscription><text>" text "</text></inscription>"

static void test_pnml_arc_kinds(void)
{
    const Case cases[] = {
        {ARC(" type='inhibitor'>" WEIGHT("3")), "p:0 | p!*3 -t=1>", NO_DURATIONS},
        {ARC("><type value='test'/>" WEIGHT("2")), "p:0 | p?*2 -t=1>", NO_DURATIONS},
        {ARC("><arctype><text>read</text></arctype>"), "p:0 | p? -t=1>", NO_DURATIONS},
        {ARC("><type value='inhibitor'/><inscription><value/></inscription>"), "p:0 | p! -t=1>",
         NO_DURATIONS},
        {ARC("><type value='inhibitor'/>" WEIGHT("0")), "p:0 | p! -t=1>", "weight of 0 is dropped"},
        {ARC("><arctype><text>inhibitor</text></arctype>" WEIGHT("2")), "p:0 | p! -t=1>",
         "weight of 2 is dropped"},
        {PNML(P_T "<arc source='t' target='p'><type><text>inhibitor</text></type></arc>"),
         "p:0 | p! -t=1>", NO_DURATIONS},
        {PNML(P_T "<arc source='p' target='t' type='inhibitor'/><arc source='p' target='t' "
                  "type='inhibitor'/>"),
         "p:0 | p! -t=1>", NO_DURATIONS},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_graph);
}

static void test_pnml_changed_arc_kinds(void)
{
    g_autoptr(TpnNet) net = test_read("tr t p?2 q?-1 ->", NULL, NULL, NULL);
    g_autoptr(GString) xml = tpn_pnml_write(net);
    g_assert_cmpuint(g_string_replace(xml, "<type value=\"test\"/>", "", 1), ==, 1);
    g_assert_cmpuint(g_string_replace(xml, "value=\"inhibitor\"", "value='normal'", 1), ==, 1);
    assert_all_read((const Case[]){{xml->str, "p:0 q:0 | p?*2 q -t=1>"}, {NULL}}, NULL,
                    summarise_graph);
}

static void test_pnml_refusals(void)
{
    const Case cases[] = {
        {ARC("><type><text>Reset</text></type>"),
         "arc “a”: only ordinary, read and inhibitor arcs can be scheduled; remove this reset arc"},
        {ARC("><inscription><value>Red,1,Blue,1</value></inscription>"), "a coloured net"},
        {ARC("><inscription><text>1,000</text></inscription>"), "must be a whole number"},
        {ARC("><inscription><text>1000000001</text></inscription>"), "past the limit"},
        {ARC(" inscription='[0,inf)'>"), "TAPAAL"},
        {"<pnml><net type='x/symmetricnet'>" P_T "</net></pnml>", "a coloured net"},
        {"<project><gspn/></project>", "GreatSPN"},
        {"<html/>", "not PNML"},
        {PNML(""), "no places or transitions"},
        {PNML(P_T "<page id='t'><net>" P_T "</net></page>"), "a subprocess"},
        {PNML(P_T "\n<place id='t'/>"), "in:2: place “t”: the id is repeated"},
        {PNML(P_T "<arc source='p' target='x'/>"), "its target, “x”, is no place or transition"},
        {PNML(P_T "<referencePlace id='r' ref='r'/><arc source='r' target='t'/>"),
         "its source, “r”, is no place"},
        {PNML(P_T "<arc source='p' target='p'/>"), "two nodes of the same kind"},
        {"<pnml><net>\n<place id='p'>", "in:2: the file is cut short: it ends inside <place>"},
        {PNML("<place id='p'></transition>"), "not valid XML"},
        {"<!DOCTYPE pnml [<!ENTITY e SYSTEM 'other.txt'>]>" PNML("&e;"), "entities are not read"},
        {NULL},
    };
    assert_all_refused(cases, NULL);

    g_autoptr(GString) deep = g_string_new(NULL);
    for (int depth = 0; depth < 1000; depth++)
        g_string_append(deep, "<page>");
    assert_all_refused((const Case[]){{deep->str, "depth limit of 64"}, {NULL}}, NULL);
}

static void test_pnml_export(void)
{
    g_autofree char *path = test_project_path("tests/data/every-key.tpn.json");
    g_autofree char *original = test_file_text(path);
    g_autoptr(TpnNet) net = test_load(path);
    g_autoptr(GString) xml = tpn_pnml_write(net);
    g_autoptr(TpnNet) back = test_read(xml->str, NULL, NULL, NULL);
    g_autoptr(GString) text = tpn_net_file_write(back);
    g_assert_cmpstr(text->str, ==, original);

    /* As another tool would change it, and then as one that drops what it does not know. */
    g_string_replace(xml, "<initialMarking><text>2<", "<initialMarking><text>5<", 1);
    g_string_replace(xml, "<text>T</text></name>", "<text>Turn</text></name>", 1);
    g_string_replace(xml, "</page>", "<transition id='new'/></page>", 1);
    assert_all_read(
        (const Case[]){{xml->str, "In:5>0 out:0 | In*2 -Turn=3> out; -new=1>", "“new” is new"},
                       {NULL}},
        NULL, summarise_graph);
    g_string_replace(xml, "Tokenplan", "Other", 1);
    assert_all_read(
        (const Case[]){{xml->str, "In:5>0 out:0 | In*2 -Turn=1> out; -new=1>", NO_DURATIONS},
                       {NULL}},
        NULL, summarise_graph);
}

static void test_tina(void)
{
    const Case cases[] = {
        {"# note\nnet n\ntr t [4,9] p*3 -> q\npl p (2K)\n", "p:2000 q:0 | p*3 -t=4> q",
         "an interval is a wait"},
        {"pl {a \\{b\\}} (1) t -> u*2\ntr u : go ]0,w[\npr t > u\nnt n 1 {x}",
         "a {b}:1 | -t=1> a {b}; a {b}*2 -go=1>", "priorities"},
        {"pl p -> t?1\ntr u q?-4K ->", "p:0 q:0 | p? -t=1>; q!*4000 -u=1>", NO_DURATIONS},
        {"tr t p?2 p?3 p?-9 p?-7 p ->", "p:0 | p?*3 p!*7 p -t=1>", NO_DURATIONS},
        {"tr x x -> x", "x~2:0 | x~2 -x=1> x~2", NO_DURATIONS},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_graph);
    const Case errors[] = {
        {"pl p\ntr u q!-1 ->",
         "in:2: a stopwatch arc cannot be scheduled; remove the one from “q” to “u”"},
        {"tr u -> q?1", "must run from “q” to “u”"},
        {"tr u q?-0 ->", "“u” could never fire"},
        {"tr t p q", "the line ends where “->” should follow"},
        {"tr t [1,", "the line ends where a number should follow"},
        {"tr {t", "“}”"},
        {"pl p (2000M)", "past the limit"},
        {"pl p\nnet n\nnt a 1 b place q",
         "in:3: expected “tr”, “pl” or “net”, but found “place q”"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

static void test_tina_export(void)
{
    g_autofree char *path = test_project_path("tests/data/every-key-2.tpn.json");
    g_autoptr(TpnNet) net = test_load(path);
    tpn_net_add_place(net, "{a} \\");
    tpn_net_add_place(net, "two\nlines");
    tpn_net_add_arc(net, 1, 1, TPN_ARC_TAKES, 3)->kind = TPN_ARC_READ;
    g_autoptr(GString) text = tpn_tina_write(net);
    assert_all_read((const Case[]){{text->str,
                                    "In:3 out:0 crew:3 checked:0 {a} \\:0 n5:0 | In crew -Work=6> "
                                    "out crew; out?*5 checked! -check=1> checked",
                                    "is a wait"},
                                   {NULL}},
                    NULL, summarise_graph);
    g_autoptr(GPtrArray) losses = tpn_tina_list_losses(net);
    g_assert_cmpuint(losses->len, ==, 2);
    assert_contains(losses->pdata[1], "working hours, tokens that are away, instant transitions");
    g_assert_null(strstr(losses->pdata[1], "read arcs"));
}

/* The arcs of a long file are counted ahead, and that count must be exact. */
static void test_tina_arc_limit(void)
{
    g_autoptr(GString) line = g_string_new("tr t idle*0");
    for (int arc = 1; arc < 1000; arc++)
        g_string_append(line, " p");
    g_string_append(line, " -> {q r}\n");
    g_autoptr(GString) text = g_string_new(NULL);
    for (int arcs = 0; arcs < TPN_MAX_ARCS; arcs += 1000)
        g_string_append(text, line->str);
    g_autofree char *at_limit = g_strconcat(text->str, "nt a 1 b oops", NULL);
    g_string_append(text, "tr u p ->");
    const Case errors[] = {
        {at_limit, "in:4001: expected “tr”"},
        {text->str, "in:4001: the number of arcs is past the limit"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/other-tools/pnml-dialects", test_pnml_dialects);
    g_test_add_func("/other-tools/pnml-refusals", test_pnml_refusals);
    g_test_add_func("/other-tools/pnml-export", test_pnml_export);
    g_test_add_func("/other-tools/tina", test_tina);
    g_test_add_func("/other-tools/tina-export", test_tina_export);
    g_test_add_func("/other-tools/tina-arc-limit", test_tina_arc_limit);
    g_test_add_func("/other-tools/pnml-arc-kinds", test_pnml_arc_kinds);
    g_test_add_func("/other-tools/pnml-changed-arc-kinds", test_pnml_changed_arc_kinds);
    return g_test_run();
}
