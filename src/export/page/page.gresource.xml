<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan/page">
    <file>chart.js</file>
    <file>common.js</file>
    <file>floor.js</file>
    <file>hours.js</file>
    <file>page.css</file>
    <file>player.js</file>
  </gresource>
</gresources>
