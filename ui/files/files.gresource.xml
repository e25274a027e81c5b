<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>files.css</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>tokenplan-floor-dialog.ui</file>
    <file>tokenplan-import-dialog.ui</file>
    <file>tokenplan-shop-dialog.ui</file>
    <file>tokenplan-welcome.ui</file>
  </gresource>
</gresources>
