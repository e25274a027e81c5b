<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.tokenplan.Tokenplan" path="/org/tokenplan/Tokenplan/">
    <key name="window-width" type="i">
      <range min="1" max="16384"/>
      <default>1280</default>
      <summary>The width of a new window that is not maximised</summary>
    </key>
    <key name="window-height" type="i">
      <range min="1" max="16384"/>
      <default>820</default>
      <summary>The height of a new window that is not maximised</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximised</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether a new window shows the entities and resources</summary>
    </key>
    <key name="show-properties" type="b">
      <default>true</default>
      <summary>Whether a new window shows the selection's properties</summary>
    </key>
  </schema>
</schemalist>
