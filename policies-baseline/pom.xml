<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dualhedge</groupId>
    <artifactId>dualhedge</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>dualhedge-policies-baseline</artifactId>
  <description>The policies that the two-layer scheme is measured against</description>

  <properties>
    <fixtures.directory>${project.basedir}/../lqg-model/src/fixtures/java</fixtures.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-optimal-control</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-lqg-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-nonlinear-model</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
