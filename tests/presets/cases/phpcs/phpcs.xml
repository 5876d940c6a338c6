<?xml version="1.0"?>
<ruleset name="Sample">
  <rule ref="PSR12"/>
</ruleset>
