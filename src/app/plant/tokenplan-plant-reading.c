#include "tokenplan-plant-reading.h"

#include "tokenplan-document-files.h"
#include "tpn-plant-file.h"

TokenplanPlantReading *tokenplan_plant_reading_new(const TokenplanInput *input)
{
    TokenplanPlantReading *reading = g_new0(TokenplanPlantReading, 1);
    reading->input = tokenplan_input_copy(input, NULL);
    reading->mapping = tpn_plant_mapping_new();
    return reading;
}

static void forget_outcome(TokenplanPlantReading *reading)
{
    g_clear_error(&reading->error);
    g_clear_pointer(&reading->plant, tpn_plant_free);
    g_clear_pointer(&reading->slips, g_ptr_array_unref);
    g_clear_object(&reading->document);
}

void tokenplan_plant_reading_free(TokenplanPlantReading *reading)
{
    forget_outcome(reading);
    tokenplan_input_free(reading->input);
    tpn_plant_mapping_free(reading->mapping);
    g_clear_pointer(&reading->import, tpn_plant_import_free);
    g_clear_pointer(&reading->source, tpn_source_free);
    g_free(reading->stamp);
    g_free(reading);
}

static gboolean load(TokenplanPlantReading *reading)
{
    g_clear_pointer(&reading->source, tpn_source_free);
    g_free(reading->stamp);
    reading->stamp = tokenplan_file_stamp(reading->input->file);
    reading->source = tokenplan_input_load(reading->input, &reading->error);
    if (reading->source == NULL)
        return FALSE;
    g_free(reading->source->name);
    reading->source->name = tokenplan_input_name(reading->input);
    reading->source->format = "plant";
    reading->import =
        tpn_plant_import_new(reading->source, &reading->input->options, &reading->error);
    return reading->import != NULL;
}

static void read_plant(TokenplanPlantReading *reading)
{
    reading->slips = tpn_slips_new();
    reading->plant = tpn_plant_import_read(reading->import, &reading->input->options,
                                           reading->mapping, reading->slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(reading->plant, reading->slips);
    tpn_slips_sort(reading->slips);
    if (!reading->makes_document)
        return;
    g_free(net->name);
    net->name = tpn_file_stem(reading->source->name);
    reading->document = tokenplan_document_new_for_source(g_steal_pointer(&net), reading->input,
                                                          reading->source, reading->stamp);
}

static void run_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    TokenplanPlantReading *reading = data;
    forget_outcome(reading);
    if (reading->import != NULL || load(reading))
        read_plant(reading);
    g_task_return_boolean(task, TRUE);
}

void tokenplan_plant_reading_run(TokenplanPlantReading *reading, gpointer owner,
                                 GAsyncReadyCallback on_done)
{
    g_autoptr(GTask) task = g_task_new(owner, NULL, on_done, NULL);
    g_task_set_task_data(task, reading, NULL);
    g_task_run_in_thread(task, run_in_thread);
}
