<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>style.css</file>
    <file>tokenplan-import-dialog.ui</file>
    <file>tokenplan-schedule-pane.ui</file>
    <file>tokenplan-shop-dialog.ui</file>
    <file>tokenplan-sidebar.ui</file>
    <file>tokenplan-time-bar.ui</file>
    <file>tokenplan-welcome.ui</file>
    <file>tokenplan-window.ui</file>
    <file>tokenplan-workspace.ui</file>
    <file>examples/flow-shop.tpn.json</file>
    <file>examples/machine-shop.tpn.json</file>
    <file>examples/vehicles-crossing.tpn.json</file>
  </gresource>
</gresources>
