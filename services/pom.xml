<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spillway</groupId>
    <artifactId>spillway-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spillway-services</artifactId>
  <packaging>pom</packaging>
  <description>What runs.</description>

  <modules>
    <module>runtime</module>
    <module>admin</module>
    <module>server</module>
    <module>cli</module>
  </modules>

  <properties>
    <!-- These tests start brokers and mostly wait, so the optimizing compiler would cost more than it saves. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>
</project>
