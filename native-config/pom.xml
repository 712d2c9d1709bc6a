<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.aep4j</groupId>
    <artifactId>aep4j-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>aep4j-native-config</artifactId>
  <description>JVM argument files for the launcher and for embedders.</description>

  <build>
    <resources>
      <resource>
        <directory>jvm</directory>
        <targetPath>META-INF/aep4j</targetPath>
      </resource>
    </resources>
  </build>
</project>
