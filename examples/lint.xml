<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dualhedge</groupId>
    <artifactId>dualhedge</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>dualhedge-example-lint</artifactId>
  <description>Holds the stand-alone example plugin to the project's formatter, linter and type checks</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-testkit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-nonlinear-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-policies-twolayer</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>plugin/src/main/java</sourceDirectory>
    <testSourceDirectory>plugin/src/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>plugin/src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
