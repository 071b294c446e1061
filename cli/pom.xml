<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pbm</groupId>
    <artifactId>pbm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pbm-cli</artifactId>
  <description>The pbm command.</description>

  <dependencies>
    <dependency>
      <groupId>pbm</groupId>
      <artifactId>pbm-toolkit</artifactId>
    </dependency>
    <dependency>
      <groupId>pbm</groupId>
      <artifactId>pbm-proofs-checks</artifactId>
    </dependency>
    <dependency>
      <groupId>pbm</groupId>
      <artifactId>pbm-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
