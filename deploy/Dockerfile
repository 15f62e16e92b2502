# From the root of the checkout: docker build -f deploy/Dockerfile -t spillway:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -q -B -Prelease -Dquick -Dmaven.test.skip=true package \
    && mkdir /opt/spillway \
    && tar -xzf deploy/release/target/spillway-*.tar.gz -C /opt/spillway --strip-components=1 --no-same-owner

# Ubuntu rather than Alpine, for the glibc that RocksDB is built against.
FROM eclipse-temurin:17-jre-noble
RUN groupadd --gid 10001 spillway \
    && useradd --uid 10001 --gid 10001 --home-dir /data --no-create-home spillway \
    && install -d -o 10001 -g 10001 -m 700 /data
COPY --from=build /opt/spillway /opt/spillway
# The other half of the memory is for RocksDB, threads and code.
ENV PATH=/opt/spillway/bin:$PATH JAVA_OPTS=-XX:MaxRAMPercentage=50
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["spillway"]
CMD ["serve", "--host=0.0.0.0", "--data-dir=/data"]
