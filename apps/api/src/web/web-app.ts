import { type RequestHandler, Router, static as serveFiles } from 'express';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../../../web/', import.meta.url));

/** The paths that the app routes for itself. */
const PAGES = /^\/(signed-in|plans(\/.*)?)?$/;

/** Nothing comes from another host, and nothing inline runs, so text that users wrote can never become code. */
const HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

const page: RequestHandler = (_, response) => {
  response.set(HEADERS).set('cache-control', 'no-cache');
  if (existsSync(join(FOLDER, 'index.html'))) response.sendFile('index.html', { root: FOLDER });
  else response.status(404).type('text').send('The web app has not been built. Run "npm run build:web".\n');
};

/** Serves the built web app. The names of its assets hold their hashes, so they may be kept for ever. */
export function webApp(): Router {
  const assets = serveFiles(join(FOLDER, 'assets'), {
    immutable: true,
    maxAge: '1y',
    index: false,
    redirect: false,
    setHeaders: (response) => response.setHeaders(new Map(Object.entries(HEADERS))),
  });
  return Router().use('/assets', assets).get(PAGES, page);
}
