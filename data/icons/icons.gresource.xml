<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- For a copy that is not installed, or whose prefix the icon theme does not search. -->
  <gresource prefix="/org/tokenplan/Tokenplan/icons/scalable/apps">
    <file>org.tokenplan.Tokenplan.svg</file>
    <file>org.tokenplan.Tokenplan-symbolic.svg</file>
  </gresource>
</gresources>
