<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>tokenplan-header-bar.ui</file>
    <file>tokenplan-welcome.ui</file>
    <file>tokenplan-window.ui</file>
    <file>window.css</file>
  </gresource>
</gresources>
