<?xml version="1.0" encoding="UTF-8"?>
<!-- The content of target/coppice-merge-driver.jar: the driver, Coppice, Vavr, two parsers and JGit. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>merge-driver</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/merge-driver-classes</directory>
      <outputDirectory/>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>test</scope>
      <useStrictFiltering>true</useStrictFiltering>
      <includes>
        <include>dev.coppice:coppice</include>
        <include>io.vavr:vavr</include>
        <include>com.google.code.gson:gson</include>
        <include>org.snakeyaml:snakeyaml-engine</include>
        <include>org.eclipse.jgit:org.eclipse.jgit</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/module-info.class</exclude>
          <exclude>META-INF/*.SF</exclude>
          <exclude>META-INF/*.RSA</exclude>
          <exclude>META-INF/proguard/**</exclude>
          <exclude>META-INF/services/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
