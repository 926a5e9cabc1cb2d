FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci && npm pack --pack-destination /tmp
WORKDIR /opt/panelgate
RUN npm install --omit=dev /tmp/panelgate-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /opt/panelgate /opt/panelgate
RUN install -d -o node -g node /data /backups
ENV PATH=/opt/panelgate/node_modules/.bin:$PATH PANELGATE_DATA_DIR=/data PANELGATE_HOST=0.0.0.0 NODE_ENV=production
USER node
VOLUME /data
EXPOSE 4680
ENTRYPOINT ["panelgate"]
CMD ["serve"]
