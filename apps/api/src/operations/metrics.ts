/** What the API counts. No metric names a plan or a person, as `/metrics` needs no token. */
import { Counter, Gauge, Histogram } from 'prom-client';

export const commandSeconds = new Histogram({
  name: 'satrn_command_seconds',
  help: 'From taking in a command to its durable commit or its refusal.',
  labelNames: ['outcome'],
  buckets: [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60],
});

export const commandConflicts = new Counter({
  name: 'satrn_command_conflicts_total',
  help: 'Commits of commands that another process got in ahead of, and that were decided again.',
});

export const subscribers = new Gauge({ name: 'satrn_subscribers', help: 'Open GraphQL subscriptions.' });
