import { findLocalServer } from './local-server.js';

const ISSUE = 'mutation { issueSignInLink(user: "admin", admin: true) { ... on TokenIssued { secret } } }';

/** A link that signs one browser in as the administrator, unless that token has been revoked. */
export async function signInLink(dataFolder: string, path: string): Promise<string | undefined> {
  const { url, token } = findLocalServer(dataFolder);
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      authorization: `Bearer ${process.env.SATRN_ADMIN_TOKEN?.trim() || token}`,
    },
    body: JSON.stringify({ query: ISSUE }),
  });
  const reply = (await response.json()) as { data?: { issueSignInLink: { secret?: string } } };
  const secret = reply.data?.issueSignInLink.secret;
  return secret && `${url}${path}#link=${secret}`;
}
