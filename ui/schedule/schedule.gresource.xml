<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>schedule.css</file>
    <file>tokenplan-plan-menu.ui</file>
    <file>tokenplan-presenter.ui</file>
    <file>tokenplan-schedule-pane.ui</file>
    <file>tokenplan-tables.ui</file>
    <file>tokenplan-time-bar.ui</file>
    <file>tokenplan-workspace.ui</file>
  </gresource>
</gresources>
