<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>style.css</file>
    <file>examples/alternatives.tpn.json</file>
    <file>examples/assembly.tpn.json</file>
    <file>examples/flow-shop.tpn.json</file>
    <!-- A table's net is named after its file. -->
    <file alias="examples/Eighty batches of circuit boards.csv">examples/flow-shop-80.csv</file>
    <file>examples/lots.tpn.json</file>
    <file>examples/machine-shop.tpn.json</file>
    <file>examples/paint-shop.tpn.json</file>
    <file>examples/pump-works.tpn.json</file>
    <file>examples/robot-cell.tpn.json</file>
    <file>examples/vehicles-crossing.tpn.json</file>
    <file>examples/warehouse.tpn.json</file>
  </gresource>
</gresources>
