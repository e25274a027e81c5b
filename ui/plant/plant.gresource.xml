<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>plant.css</file>
    <file>tokenplan-matrix-page.ui</file>
    <file>tokenplan-moment-entry.ui</file>
    <file>tokenplan-plant-dialog.ui</file>
    <file>tokenplan-plant-page.ui</file>
    <file>tokenplan-sheet-mapper.ui</file>
    <file>tokenplan-shifts-page.ui</file>
    <file>tokenplan-slip-list.ui</file>
    <file>tokenplan-table-page.ui</file>
  </gresource>
</gresources>
