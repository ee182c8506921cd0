import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { z } from 'zod';
import { Messaging } from '../operations/messaging.js';

/** A client says where it is again before this has passed, or is taken to have gone. */
export const PRESENCE_SECONDS = 60;
const SESSIONS_PER_USER = 20;

const whereabouts = z.object({
  plan: z.string(),
  user: z.string(),
  session: z.string(),
  displayName: z.string().optional(),
  model: z.string().optional(),
  selection: z.array(z.string()),
});
const message = z.object({ presence: whereabouts, present: z.boolean() });

export type Whereabouts = z.infer<typeof whereabouts>;

interface Room {
  sessions: Map<string, { whereabouts: Whereabouts; expiry: NodeJS.Timeout }>;
  listeners: Set<() => void>;
}

/** Who is where. It is never stored: each replica tells the others, and clients repeat themselves. */
@Injectable()
export class Presence implements OnModuleDestroy {
  private readonly rooms = new Map<string, Room>();
  private readonly unlisten: () => void;

  constructor(private readonly messaging: Messaging) {
    this.unlisten = messaging.broadcast.listen((received) => {
      const { data } = message.safeParse(received);
      if (data) this.note(data.presence, data.present);
    });
  }

  onModuleDestroy(): void {
    this.unlisten();
  }

  announce(presence: Whereabouts, present: boolean): void {
    this.note(presence, present);
    this.messaging.broadcast.publish({ presence, present });
  }

  in(plan: string): Whereabouts[] {
    return [...(this.rooms.get(plan)?.sessions.values() ?? [])].map((session) => session.whereabouts);
  }

  /** Returns the way to stop listening. */
  listen(plan: string, listener: () => void): () => void {
    this.update(plan, ({ listeners }) => listeners.add(listener));
    return () => this.update(plan, ({ listeners }) => listeners.delete(listener));
  }

  private note(presence: Whereabouts, present: boolean): void {
    const key = JSON.stringify([presence.user, presence.session]);
    const own = this.in(presence.plan).filter(
      ({ user, session }) => user === presence.user && session !== presence.session,
    );
    if (present && own.length >= SESSIONS_PER_USER) this.note(own[0], false);
    this.update(presence.plan, ({ sessions, listeners }) => {
      clearTimeout(sessions.get(key)?.expiry);
      if (present) {
        sessions.set(key, {
          whereabouts: presence,
          expiry: setTimeout(() => this.note(presence, false), PRESENCE_SECONDS * 1000).unref(),
        });
      } else {
        sessions.delete(key);
      }
      for (const listener of listeners) listener();
    });
  }

  private update(plan: string, change: (room: Room) => unknown): void {
    const room: Room = this.rooms.get(plan) ?? { sessions: new Map(), listeners: new Set() };
    change(room);
    if (room.sessions.size + room.listeners.size > 0) this.rooms.set(plan, room);
    else this.rooms.delete(plan);
  }
}
