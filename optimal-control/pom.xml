<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dualhedge</groupId>
    <artifactId>dualhedge</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>dualhedge-optimal-control</artifactId>
  <description>The local solver for a known plant with limits</description>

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
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
