<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-tools</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph</artifactId>
  <description>The one dependency of an application: the store, queries, rules and import.</description>

  <properties>
    <module.name>io.tidegraph</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-txn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-queries</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-bulkload</artifactId>
    </dependency>
  </dependencies>

  <!-- It has no code, but is a jar so that depending on it takes no <type>. -->
  <build>
    <resources>
      <resource>
        <directory>../..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <!-- The modules that it requires have their names only as jars, so it is compiled when those are made. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>module-descriptor</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/main/module</compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
