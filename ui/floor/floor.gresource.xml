<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>floor.css</file>
    <file>tokenplan-floor-dialog.ui</file>
  </gresource>
</gresources>
