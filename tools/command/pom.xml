<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-tools</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-command</artifactId>
  <description>What all commands share: their streams, common options and output formats.</description>

  <properties>
    <module.name>io.tidegraph.command</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-wire</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.univocity</groupId>
      <artifactId>univocity-parsers</artifactId>
    </dependency>
  </dependencies>
</project>
