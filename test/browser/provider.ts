import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** An OIDC provider on loopback that signs everyone in as Olga, and insists on PKCE. */
export async function startProvider() {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  let asked: URLSearchParams;

  async function token(form: URLSearchParams) {
    const challenge = createHash('sha256').update(form.get('code_verifier')).digest('base64url');
    const fits = challenge === asked.get('code_challenge') && form.get('redirect_uri') === asked.get('redirect_uri');
    if (!fits || form.get('code') !== 'granted') return { error: 'invalid_grant' };
    const claims = { iss: issuer, aud: form.get('client_id'), sub: 'olga', name: 'Olga Ivanova' };
    const signed = new SignJWT(claims).setProtectedHeader({ alg: 'ES256' }).setExpirationTime('1h');
    return { access_token: 'opaque', id_token: await signed.sign(privateKey) };
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    const answer = (body: object) => response.end(JSON.stringify(body));
    if (pathname === '/keys') return answer({ keys: [await exportJWK(publicKey)] });
    if (pathname === '/token') return answer(await token(new URLSearchParams(await text(request))));
    if (pathname !== '/authorize') {
      return answer({
        issuer,
        jwks_uri: `${issuer}/keys`,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
      });
    }
    asked = searchParams;
    response
      .writeHead(302, { location: `${asked.get('redirect_uri')}?code=granted&state=${asked.get('state')}` })
      .end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { issuer, stop: () => server.close().closeAllConnections() };
}
