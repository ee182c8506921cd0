import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { link, mkdir, open, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  evolveTokens,
  noTokens,
  type Token,
  TOKEN_STREAM,
  type TokenEvent,
  type TokenGrant,
  type TokensState,
} from '#domain';
import { ConfigError } from '#service';
import { Environment } from '../environment.js';
import { Aggregate } from '../storage/aggregate.js';
import { randomId } from '../storage/ids.js';

const ADMIN_FILE = 'admin.token';
const ADMIN = 'admin';
const MIN_SECRET_LENGTH = 32;

const newSecret = (): string => `satrn_${randomBytes(32).toString('base64url')}`;
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

/** The server's own bearer tokens. They are events in the store, so all replicas know of them. */
@Injectable()
export class Tokens implements OnModuleInit, OnModuleDestroy {
  readonly aggregate: Aggregate<TokensState>;
  private readonly stopping = new AbortController();

  constructor(private readonly environment: Environment) {
    this.aggregate = new Aggregate(environment.store.stream(TOKEN_STREAM), noTokens(), evolveTokens);
  }

  async onModuleInit(): Promise<void> {
    await this.aggregate.catchUp();
    await this.admitAdministrator();
    this.aggregate
      .follow(this.stopping.signal)
      .catch((err: unknown) => this.environment.logger.error({ err }, 'cannot read the tokens'));
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  async find(secret: string): Promise<Token | undefined> {
    const { state } = this.aggregate;
    const hash = hashOf(secret);
    this.aggregate.check();
    // Another replica may have issued it a moment ago.
    if (!state.idsByHash.has(hash)) await this.aggregate.catchUp();
    return state.tokens.get(state.idsByHash.get(hash) ?? '');
  }

  async all(): Promise<Token[]> {
    await this.aggregate.catchUp();
    return [...this.aggregate.state.tokens.values()];
  }

  /** Issuing a secret that is known already changes nothing, even if it was revoked. */
  async issue(
    actor: string,
    grant: Omit<TokenGrant, 'id' | 'hash'>,
    secret = newSecret(),
  ): Promise<{ token: Token; secret: string }> {
    const data = { ...grant, id: randomId(), hash: hashOf(secret) };
    await this.record(actor, (state) => (state.idsByHash.has(data.hash) ? undefined : { type: 'TokenIssued', data }));
    return { token: (await this.find(secret)) as Token, secret };
  }

  async revoke(actor: string, id: string): Promise<Token> {
    await this.record(actor, (state) =>
      state.tokens.get(id)?.revokedAt ? undefined : { type: 'TokenRevoked', data: { id } },
    );
    return this.aggregate.state.tokens.get(id) as Token;
  }

  /** Revokes a token that works once. Of several callers, on any replicas, one is told that it did. */
  async useUp({ id, user }: Token): Promise<boolean> {
    let first = false;
    await this.record(user, (state) => {
      first = !state.tokens.get(id)?.revokedAt;
      return first ? { type: 'TokenRevoked', data: { id } } : undefined;
    });
    return first;
  }

  private record(actor: string, decide: (state: TokensState) => TokenEvent | undefined): Promise<void> {
    return this.aggregate.commit({
      decide(state) {
        const event = decide(state);
        return {
          change: event && { actor, at: new Date().toISOString(), commandId: randomUUID(), events: [event] },
          answer: () => undefined,
        };
      },
    });
  }

  /** The file comes before the event, so that a crash between the two locks nobody out. */
  private async admitAdministrator(): Promise<void> {
    const given = process.env.SATRN_ADMIN_TOKEN?.trim();
    const secret = given || (await this.secretOnFile());
    if (secret.length < MIN_SECRET_LENGTH || /\s/.test(secret)) {
      throw new ConfigError(
        `${given ? 'SATRN_ADMIN_TOKEN' : ADMIN_FILE} must hold ${MIN_SECRET_LENGTH} or more characters, and no space.`,
      );
    }
    await this.issue(ADMIN, { user: ADMIN, admin: true, label: given ? 'SATRN_ADMIN_TOKEN' : ADMIN_FILE }, secret);
  }

  private async secretOnFile(): Promise<string> {
    const { dataFolder } = this.environment.config;
    const file = join(dataFolder, ADMIN_FILE);
    const found = await readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? undefined : Promise.reject(error),
    );
    if (found !== undefined) return found.trim();

    // Linking a finished draft means that nobody reads half a token, and that of two replicas one wins.
    await mkdir(dataFolder, { recursive: true, mode: 0o700 });
    const draft = `${file}.${randomId()}`;
    const handle = await open(draft, 'wx', 0o600);
    await handle
      .writeFile(`${newSecret()}\n`)
      .then(() => handle.sync())
      .finally(() => handle.close());
    await link(draft, file)
      .catch((error: NodeJS.ErrnoException) => (error.code === 'EEXIST' ? undefined : Promise.reject(error)))
      .finally(() => rm(draft));
    return this.secretOnFile();
  }
}
