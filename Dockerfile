FROM maven:3.9.11-eclipse-temurin-21 AS build
WORKDIR /build
COPY pom.xml .
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --no-transfer-progress -Dmaven.test.skip package

FROM eclipse-temurin:21.0.8_9-jre-noble
RUN install --directory --owner=10001 --group=10001 /data
COPY --from=build /build/target/hubdrift.jar /opt/hubdrift.jar
USER 10001:10001
WORKDIR /data
# A container's loopback is its own, so it listens on all addresses. Publish the port on the host's loopback.
ENV HUBDRIFT_DATA_DIR=/data
ENV HUBDRIFT_HTTP_HOST=0.0.0.0
ENV HUBDRIFT_HTTP_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=2m CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/$HUBDRIFT_HTTP_PORT && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && grep -qx ready <&3"]
# Mount or copy further jars, such as a login module, into /opt/lib.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "--enable-native-access=ALL-UNNAMED", \
  "-cp", "/opt/hubdrift.jar:/opt/lib/*", "io.hubdrift.cli.Main"]
CMD ["run"]
