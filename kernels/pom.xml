<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>meshlake</groupId>
    <artifactId>meshlake-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>meshlake-kernels</artifactId>
  <description>Mesh algorithms on one partition, and the physics</description>

  <dependencies>
    <dependency>
      <groupId>meshlake</groupId>
      <artifactId>meshlake-model</artifactId>
    </dependency>
    <dependency>
      <groupId>meshlake</groupId>
      <artifactId>meshlake-model</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing, with a report in target/pit-reports. -DtargetClasses and -DtargetTests narrow it. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <outputFormats>HTML,CSV</outputFormats>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>-Xmx1g,-XX:+UseSerialGC</jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
