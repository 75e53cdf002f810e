<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.titrate</groupId>
    <artifactId>titrate-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>titrate-trial</artifactId>
  <description>Protocol, commands, events, the rules between them, and the two-time fold.</description>

  <dependencies>
    <dependency>
      <groupId>org.titrate</groupId>
      <artifactId>titrate-design</artifactId>
    </dependency>
    <!-- Found at run time, by kind; ArchitectureTest keeps the code from naming any. -->
    <dependency>
      <groupId>org.titrate</groupId>
      <artifactId>titrate-designs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.titrate</groupId>
      <artifactId>titrate-formats</artifactId>
    </dependency>
  </dependencies>
</project>
