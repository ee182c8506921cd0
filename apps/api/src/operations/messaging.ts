import type { OnApplicationShutdown } from '@nestjs/common';
import { type Broadcast, openBroadcast, type Relay, startRelay } from '#queue';
import type { Config, Logger } from '#service';
import type { EventStore } from '#store';

/** The API's two uses of Kafka: the relay of request events, and the broadcast to other replicas. */
export class Messaging implements OnApplicationShutdown {
  private constructor(
    readonly broadcast: Broadcast,
    private readonly relay: Relay | undefined,
  ) {}

  static async open(config: Config, store: EventStore, logger: Logger): Promise<Messaging> {
    return new Messaging(await openBroadcast(config, logger), await startRelay(config, store, logger));
  }

  /** Undefined without Kafka. */
  get live(): boolean | undefined {
    return this.relay && this.relay.live && this.broadcast.live;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.relay?.close(), this.broadcast.close()]);
  }
}
