<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>editor.css</file>
    <file>tokenplan-net-page.ui</file>
    <file>tokenplan-sidebar.ui</file>
  </gresource>
</gresources>
