<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level [%thread] %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- mvn test -Dlog=INFO shows what Kafka and Hubdrift are doing. -->
  <root level="${log:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
