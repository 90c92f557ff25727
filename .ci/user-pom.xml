<?xml version="1.0" encoding="UTF-8"?>
<!-- A project that uses Trapeze; .ci/outside gives it the README's example. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>user</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trapeze</groupId>
      <artifactId>solver-core</artifactId>
      <version>${trapeze.version}</version>
    </dependency>
  </dependencies>
</project>
