dualhedge is distributed with the libraries below, each unchanged and in a jar of its own.

The text of the Apache License 2.0 is in the file LICENSE, one folder up. The text of any other
licence is in the library's jar under META-INF, or else in this folder under the name of the
library's group. A library's NOTICE file, if it has one, is in its jar. Where a library offers a
choice of licences, it is distributed under the first. The address is that of the project that
publishes its source code.

The jar dualhedge-evaluation also holds a script of Apache ECharts, with its licences and its notice
in org/dualhedge/internal/report/echarts.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
  ${entry.getValue()?join(" or ")}
  ${library.url!"no address is published"}
</#list>
