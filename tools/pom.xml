<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-tools</artifactId>
  <packaging>pom</packaging>
  <description>Programs around the library.</description>

  <modules>
    <module>library</module>
    <module>picture</module>
    <module>server</module>
    <module>cli</module>
    <module>dist</module>
  </modules>
</project>
