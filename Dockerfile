FROM node:24-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
# The script "prepare" would build before the sources are here.
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build

FROM node:24-slim
COPY --from=build /source/LICENSE /opt/foyer/
COPY --from=build /source/bin /opt/foyer/bin
COPY --from=build /source/.output /opt/foyer/.output
RUN ln -s /opt/foyer/bin/foyer.mjs /usr/local/bin/foyer && install -d -o node -g node -m 700 /data
# The image's user "node", by number so that an orchestrator can tell that it is not root.
USER 1000:1000
# From here, every command's default data folder is the volume.
WORKDIR /
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/v1/health').then(r => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
# No shell comes between, so SIGTERM reaches the server.
ENTRYPOINT ["foyer"]
CMD ["serve", "--host", "0.0.0.0"]
