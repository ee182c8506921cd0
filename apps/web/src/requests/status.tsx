import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { Badge, type Tone } from '../ui/states.js';
import { spoken } from '../ui/words.js';

const TONES: Partial<Record<Schema<'RequestStatus'>, Tone>> = {
  SCHEDULED: 'good',
  QUEUED: 'info',
  REJECTED: 'bad',
  FAILED: 'bad',
  UNDECIDED: 'warn',
};

export function Status({ of }: { of: { status: Schema<'RequestStatus'>; broken?: object | null } }): ReactNode {
  return of.broken ? <Badge tone="warn">Broken</Badge> : <Badge tone={TONES[of.status]}>{spoken(of.status)}</Badge>;
}
