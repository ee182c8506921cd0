# Build from the root of the repository: docker build -f deploy/Dockerfile -t satrn .

# The full image has the compilers that better-sqlite3 needs if it finds no prebuilt binary.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# Installing would also run the build, whose sources are left out here so that this layer stays cached.
RUN npm pkg delete scripts.prepare && npm ci
COPY . .
RUN npm run prepare && npm prune --omit=dev --ignore-scripts && rm -rf dist/bench dist/test

FROM node:22-bookworm-slim
ENV NODE_ENV=production SATRN_DATA=/data SATRN_HOST=0.0.0.0
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/schema.graphql /app/satrn.schema.json ./
COPY --from=build /app/bin bin
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
RUN install -d -o node -g node -m 700 /data && ln -s /app/bin/satrn.js /usr/local/bin/satrn
# The image's user `node`, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 4000
# Both apps on the embedded store. A cluster runs dist/apps/api/src/main.js and dist/apps/scheduler/src/main.js.
CMD ["node", "bin/satrn.js", "serve"]
