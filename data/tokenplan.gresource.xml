<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>style.css</file>
    <file>tokenplan-window.ui</file>
    <file>examples/flow-shop.tpn.json</file>
    <file>examples/machine-shop.tpn.json</file>
    <file>examples/vehicles-crossing.tpn.json</file>
  </gresource>
</gresources>
