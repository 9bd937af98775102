<?xml version="1.0" encoding="UTF-8"?>
<!-- The launcher finds its jars at the same paths here as in a source tree. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.basedir}/../orthant</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../conf/schedule/nightly.sh</source>
      <outputDirectory>conf/schedule</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>conf/**</include>
        <include>datasets/**</include>
        <include>docs/**</include>
        <include>jobs/target/orthant.jar</include>
        <include>jobs/target/lib/*.jar</include>
      </includes>
      <excludes>
        <exclude>conf/schedule/nightly.sh</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
