<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-bench</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-sqlite</artifactId>
  <description>The benchmark's adapter for SQLite, which is never part of the product.</description>

  <properties>
    <module.name>io.tidegraph.sqlite</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-harness</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>${sqlite.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
