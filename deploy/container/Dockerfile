# From the root of the checkout: docker build -f deploy/container/Dockerfile -t twobody .
FROM debian:12 AS build
WORKDIR /source
COPY . .
RUN ./dev package

FROM debian:12-slim
COPY --from=build /source/build/twobody_*.deb /tmp/
RUN apt-get update \
    && apt-get install -y --no-install-recommends /tmp/twobody_*.deb \
    && rm -rf /tmp/*.deb /var/lib/apt/lists/* \
    && install -d -o 1000 -g 1000 /data
USER 1000:1000
WORKDIR /data
# That user has no home, and Graphviz complains without a folder for its cache of fonts.
ENV XDG_CACHE_HOME=/tmp
EXPOSE 7300
ENTRYPOINT ["twobody"]
