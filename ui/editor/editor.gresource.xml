<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tokenplan/Tokenplan">
    <file>editor.css</file>
    <file>tokenplan-find-bar.ui</file>
    <file>tokenplan-game-bar.ui</file>
    <file>tokenplan-hours-window.ui</file>
    <file>tokenplan-menus.ui</file>
    <file>tokenplan-net-page.ui</file>
    <file>tokenplan-sidebar.ui</file>
  </gresource>
  <gresource prefix="/org/tokenplan/Tokenplan/icons/scalable/actions">
    <file alias="tokenplan-arc-symbolic.svg">icons/tokenplan-arc-symbolic.svg</file>
    <file alias="tokenplan-arrange-symbolic.svg">icons/tokenplan-arrange-symbolic.svg</file>
    <file alias="tokenplan-critical-symbolic.svg">icons/tokenplan-critical-symbolic.svg</file>
    <file alias="tokenplan-detect-symbolic.svg">icons/tokenplan-detect-symbolic.svg</file>
    <file alias="tokenplan-game-symbolic.svg">icons/tokenplan-game-symbolic.svg</file>
    <file alias="tokenplan-place-symbolic.svg">icons/tokenplan-place-symbolic.svg</file>
    <file alias="tokenplan-resource-symbolic.svg">icons/tokenplan-resource-symbolic.svg</file>
    <file alias="tokenplan-select-symbolic.svg">icons/tokenplan-select-symbolic.svg</file>
    <file alias="tokenplan-transition-symbolic.svg">icons/tokenplan-transition-symbolic.svg</file>
  </gresource>
</gresources>
