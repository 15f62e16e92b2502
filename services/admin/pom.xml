<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spillway</groupId>
    <artifactId>spillway-services</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spillway-admin</artifactId>
  <description>Backup, restore, rebuild and erasure.</description>

  <dependencies>
    <dependency>
      <groupId>org.spillway</groupId>
      <artifactId>spillway-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spillway</groupId>
      <artifactId>spillway-reporting</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
