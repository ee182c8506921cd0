import { runService } from '#service';

// GraphQL and Express read this as they load. Without it the one runs slow checks, and the other shows stack traces.
process.env.NODE_ENV ??= 'production';
const { startApi } = await import('./start.js');

await runService('api', startApi);
