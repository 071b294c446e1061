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
  <artifactId>pbm-proofs-checks</artifactId>
  <description>The statements of arXiv:2207.09916 as executable checks.</description>

  <dependencies>
    <dependency>
      <groupId>pbm</groupId>
      <artifactId>pbm-toolkit</artifactId>
    </dependency>
  </dependencies>
</project>
