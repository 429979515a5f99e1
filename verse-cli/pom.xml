<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>verse</groupId>
    <artifactId>verse-suite</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>verse-cli</artifactId>

  <properties>
    <tool.jar>verse</tool.jar>
    <tool.main>verse.command.VerseTool</tool.main>
    <!-- The released path, where programs also find the library. -->
    <tool.folder>${project.basedir}/../verse-protocol/target</tool.folder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>verse</groupId>
      <artifactId>verse-formats</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>class-archive</id>
            <phase>package</phase>
            <configuration>
              <arguments combine.children="append">
                <argument>add spot -ip=HOST</argument>
                <argument>show spot -ip=HOST</argument>
                <argument>ls -ip=HOST</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
