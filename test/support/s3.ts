import S3rver from 's3rver';

/** An S3 server on loopback, with the bucket `photos`. The keys are the ones that s3rver knows. */
export async function startS3(directory: string) {
  const configureBuckets = [{ name: 'photos', configs: [] }];
  const server = new S3rver({ address: '127.0.0.1', port: 0, silent: true, directory, configureBuckets });
  const { port } = await server.run();
  const url = `http://127.0.0.1:${port}/photos/plant`;
  return {
    settings: { url, accessKey: 'S3RVER', secretKey: 'S3RVER', region: 'us-east-1' },
    env: { PANELGATE_S3_URL: url, PANELGATE_S3_ACCESS_KEY: 'S3RVER', PANELGATE_S3_SECRET_KEY: 'S3RVER' },
    stop: async () => {
      server.httpServer.closeAllConnections();
      await server.close();
    },
  };
}
