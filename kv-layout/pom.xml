<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tidegraph</groupId>
    <artifactId>tidegraph-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>tidegraph-kv-layout</artifactId>
  <description>Keys, blocks and records, and the ordered key-value engines that hold them.</description>

  <properties>
    <module.name>io.tidegraph.kv</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tidegraph</groupId>
      <artifactId>tidegraph-graph-api</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lmdbjava</groupId>
      <artifactId>lmdbjava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <!-- LMDB's binaries go into this jar, with their notices. Their own would stop any application that has it on the
       module path, since Java takes a module's name from the file's, and "native" is a keyword. -->
  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${project.build.directory}/lmdb</directory>
      </resource>
      <resource>
        <directory>../tools/dist/src/main/files</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>THIRD-PARTY-NOTICES.md</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.lmdbjava</groupId>
                  <artifactId>native</artifactId>
                  <version>0.9.33-5</version>
                  <excludes>META-INF/MANIFEST.MF</excludes>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/lmdb</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
