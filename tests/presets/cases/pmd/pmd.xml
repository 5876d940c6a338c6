<ruleset name="sample" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0">
  <description>Sample</description>
  <exclude-pattern>.*/legacy/.*</exclude-pattern>
  <rule ref="category/java/bestpractices.xml/UnusedPrivateField"/>
  <rule ref="category/java/errorprone.xml/EmptyCatchBlock"><priority>1</priority></rule>
</ruleset>
