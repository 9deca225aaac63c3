<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>example-plugin</artifactId>
  <version>1.0</version>
  <description>Policies, belief models and a kind of problem for dualhedge</description>

  <properties>
    <dualhedge.version>1.0.0</dualhedge.version>
    <!-- The archive's Maven repository. In a checkout there is none, and `mvn install` stands in. -->
    <dualhedge.repository>${project.baseUri}../../repository</dualhedge.repository>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The same sources then give the same jar, and a result folder can be resumed after a rebuild. -->
    <project.build.outputTimestamp>2026-12-21T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <repositories>
    <repository>
      <id>dualhedge-archive</id>
      <url>${dualhedge.repository}</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-api</artifactId>
      <version>${dualhedge.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-lqg-model</artifactId>
      <version>${dualhedge.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-testkit</artifactId>
      <version>${dualhedge.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-nonlinear-model</artifactId>
      <version>${dualhedge.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- The tests of rate-limit wrap these policies. -->
    <dependency>
      <groupId>org.dualhedge</groupId>
      <artifactId>dualhedge-policies-twolayer</artifactId>
      <version>${dualhedge.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>example-plugin</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
