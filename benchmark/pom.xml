<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.shadowfarm</groupId>
    <artifactId>shadowfarm</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shadowfarm-benchmark</artifactId>
  <description>Measures the other modules, side by side with their peers.</description>

  <dependencies>
    <dependency>
      <groupId>org.shadowfarm</groupId>
      <artifactId>shadowfarm-slurm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.shadowfarm</groupId>
      <artifactId>shadowfarm-inference</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.shadowfarm</groupId>
      <artifactId>shadowfarm-vulkan</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- ONNX Runtime does not ship. In a checkout, the network's benchmark finds it here to compare against. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>generate-test-resources</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.microsoft.onnxruntime</groupId>
                  <artifactId>onnxruntime</artifactId>
                </artifactItem>
              </artifactItems>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/peer</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
