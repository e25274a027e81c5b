<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>solving.css</file>
    <file>tokenplan-solve-button.ui</file>
    <file>tokenplan-solve-status.ui</file>
  </gresource>
</gresources>
