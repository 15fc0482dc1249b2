<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches the oldest broker that Hubdrift supports, for OldestBrokerTest. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.hubdrift</groupId>
  <artifactId>oldest-broker</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka_2.13</artifactId>
      <version>2.8.2</version>
    </dependency>
  </dependencies>
  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <outputDirectory>../../../target/oldest-broker</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
