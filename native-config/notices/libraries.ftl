<#-- A line for each library: group, artifact, version, home page and the licences that its POM names. -->
<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}|${library.artifactId}|${library.version}|${library.url!""}|${entry.getValue()?join("; ")}
</#list>
