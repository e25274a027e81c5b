formats_sources += files(
  'tpn-cell-date.c',
  'tpn-cell.c',
  'tpn-preview.c',
  'tpn-sheet-columns.c',
  'tpn-sheet.c',
  'tpn-shop-table.c',
  'tpn-table-header.c',
  'tpn-table-times.c',
  'tpn-table.c',
  'tpn-workbook.c',
)
