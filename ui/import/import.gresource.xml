<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>import.css</file>
    <file>tokenplan-import-dialog.ui</file>
  </gresource>
</gresources>
