# One image for the app and for runners: `inquest start` and `inquest runner`.
FROM node:22-bookworm AS pack
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
# A runner can only run what its image has: add your projects' toolchains in an image of your own, from this one.
RUN apt-get update \
  && apt-get install -y --no-install-recommends bubblewrap ca-certificates git openssh-client python3 python3-venv \
  && rm -rf /var/lib/apt/lists/*
RUN --mount=from=pack,source=/tmp,target=/packed npm install --global --ignore-scripts /packed/inquest-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data /data/samples

USER node
WORKDIR /data
VOLUME /data
ENV INQUEST_DATA_DIR=/data INQUEST_HOST=0.0.0.0 INQUEST_LOG_FORMAT=json
EXPOSE 3000
ENTRYPOINT ["inquest"]
# The embedded Postgres links its libraries at its first start, which this user may not do: give DATABASE_URL.
CMD ["start", "--no-runner"]
