<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-bench</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-ldbc</artifactId>
  <description>Connects LDBC's own FinBench driver to Tidegraph.</description>

  <properties>
    <module.name>io.tidegraph.ldbc</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-workload</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- The driver is in no public repository, so the user names its jar. -->
    <dependency>
      <groupId>org.ldbcouncil.finbench</groupId>
      <artifactId>driver</artifactId>
      <version>0.2.0-alpha</version>
      <scope>system</scope>
      <systemPath>${ldbc.driver}</systemPath>
    </dependency>
  </dependencies>
</project>
