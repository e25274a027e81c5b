<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>grid.css</file>
    <file>tokenplan-grid-menu.ui</file>
  </gresource>
</gresources>
