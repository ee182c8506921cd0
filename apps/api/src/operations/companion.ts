import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { CompanionMessage } from '#service';

const TIMEOUT_MILLISECONDS = 2000;

/** The scheduler that `satrn serve` runs beside this API, for which the API answers so that there is one port to watch. */
@Injectable()
export class Companion implements OnModuleDestroy {
  private latest: CompanionMessage | undefined;

  constructor() {
    process.on('message', this.hear);
  }

  /** Undefined if this API runs alone. */
  async ready(): Promise<boolean | undefined> {
    return this.latest && (await this.get('/readyz')) !== undefined;
  }

  /** Its own metrics, without those that every Node process has, whose names would clash with the API's. */
  async metrics(): Promise<string> {
    const families = (await this.get('/metrics'))?.split('\n\n') ?? [];
    return families
      .filter((family) => family.startsWith('# HELP satrn_'))
      .map((family) => `\n${family.trimEnd()}\n`)
      .join('');
  }

  onModuleDestroy(): void {
    process.off('message', this.hear);
  }

  private readonly hear = (message: unknown): void => {
    if ((message as CompanionMessage | null)?.kind === 'scheduler') this.latest = message as CompanionMessage;
  };

  private async get(path: string): Promise<string | undefined> {
    if (!this.latest?.url) return undefined;
    try {
      const reply = await fetch(this.latest.url + path, { signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) });
      const text = await reply.text();
      return reply.ok ? text : undefined;
    } catch {
      return undefined;
    }
  }
}
