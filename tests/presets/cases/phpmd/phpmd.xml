<?xml version="1.0"?>
<ruleset name="Sample">
  <rule ref="rulesets/unusedcode.xml"/>
</ruleset>
