#include "test-workbook.h"

#include <archive.h>
#include <archive_entry.h>

static la_ssize_t append(struct archive *archive, void *bytes, const void *piece, size_t length)
{
    g_byte_array_append(bytes, piece, length);
    return (la_ssize_t)length;
}

GBytes *test_zip(const char *const *parts)
{
    GByteArray *bytes = g_byte_array_new();
    struct archive *archive = archive_write_new();
    archive_write_set_format_zip(archive);
    archive_write_set_bytes_in_last_block(archive, 1);
    archive_write_open(archive, bytes, NULL, append, NULL);
    for (; *parts != NULL; parts += 2) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, parts[0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(parts[1]));
        archive_write_header(archive, entry);
        archive_write_data(archive, parts[1], strlen(parts[1]));
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *test_workbook(const char *sheet, const char *shared_strings, const char *styles)
{
    const char *book = "<workbook xmlns:r='r'><sheets><sheet name='Notes' r:id='a'/><sheet "
                       "name='Jobs' r:id='b'/></sheets></workbook>";
    const char *links = "<Relationships><Relationship Id='a' Target='notes.xml'/><Relationship "
                        "Id='b' Target='/xl/jobs.xml'/></Relationships>";
    return test_zip((const char *const[]){"xl/workbook.xml", book, "xl/_rels/workbook.xml.rels",
                                          links, "xl/notes.xml", "<worksheet/>", "xl/jobs.xml",
                                          sheet, "xl/sharedStrings.xml", shared_strings,
                                          "xl/styles.xml", styles, NULL});
}
