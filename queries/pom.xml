<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-queries-parent</artifactId>
  <packaging>pom</packaging>
  <description>Traversal kernels and the queries built on them.</description>

  <modules>
    <module>kernels</module>
    <module>finbench</module>
    <module>language</module>
    <module>rules</module>
    <module>investigate</module>
    <module>umbrella</module>
  </modules>
</project>
