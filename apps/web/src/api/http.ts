export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Whether the same call may well work later. */
export const isTransient = (error: unknown): boolean => error instanceof ApiError && error.code === 'UNAVAILABLE';

interface Reply {
  errors?: { message: string; extensions?: { code?: string } }[];
}

async function exchange<Body>(path: string, init: RequestInit): Promise<Body> {
  const reply = await fetch(path, init)
    .then((response) => response.json() as Promise<Reply>)
    .catch(() => Promise.reject(new ApiError('UNAVAILABLE', 'The server cannot be reached.')));
  const error = reply.errors?.at(0);
  if (error) throw new ApiError(error.extensions?.code ?? 'UNKNOWN', error.message);
  return reply as Body;
}

export const get = <Body>(path: string): Promise<Body> => exchange(path, {});

export function post<Body>(
  path: string,
  body: object,
  { token, keepalive }: { token?: string; keepalive?: boolean } = {},
): Promise<Body> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return exchange(path, { method: 'POST', headers, body: JSON.stringify(body), keepalive });
}
