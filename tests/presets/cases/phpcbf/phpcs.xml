<ruleset name="Sample"><rule ref="PSR12"/></ruleset>
