import { Inject, Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram } from 'prom-client';
import type { Logger } from '#service';
import type { DecisionReport, TurnReport } from '../deciding/turn.js';
import { LOGGER } from '../tokens.js';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60, 600];

/** Turns what the scheduler does into log lines and metrics. No metric names a plan, as anyone may read them. */
@Injectable()
export class Reporter {
  private readonly waiting = new Map<string, number>();
  private readonly decisions = new Counter({
    name: 'satrn_decisions_total',
    help: 'Decisions recorded, by status.',
    labelNames: ['status'],
  });
  private readonly latency = new Histogram({
    name: 'satrn_decision_latency_seconds',
    help: 'From the submission of a request to the commit of its decision.',
    buckets: SECONDS,
  });
  private readonly solving = new Histogram({
    name: 'satrn_solve_seconds',
    help: 'Time in the engine and the verifier for one request.',
    buckets: SECONDS,
  });
  private readonly conflicts = new Counter({
    name: 'satrn_decision_conflicts_total',
    help: 'Commits of decisions that another writer got in ahead of.',
  });

  constructor(@Inject(LOGGER) private readonly logger: Logger) {
    const { waiting } = this;
    new Gauge({
      name: 'satrn_queue_depth',
      help: "Requests that wait in this scheduler's plans.",
      collect() {
        this.set([...waiting.values()].reduce((sum, count) => sum + count, 0));
      },
    });
    collectDefaultMetrics();
  }

  turn(plan: string, { decisions, version, waiting, conflicts }: TurnReport): void {
    this.waiting.set(plan, waiting);
    this.conflicts.inc(conflicts);
    const byCommand = new Map<string, Partial<Record<DecisionReport['status'], number>>>();
    for (const { request, status, commandId, fault, solveMilliseconds, latencyMilliseconds } of decisions) {
      this.decisions.inc({ status });
      this.solving.observe(solveMilliseconds / 1000);
      this.latency.observe(latencyMilliseconds / 1000);
      if (fault) this.logger.error({ plan, commandId, request, fault }, 'a request failed');
      else this.logger.debug({ plan, commandId, request, status, solveMilliseconds }, 'decided a request');
      const counts = byCommand.get(commandId) ?? {};
      byCommand.set(commandId, { ...counts, [status]: (counts[status] ?? 0) + 1 });
    }
    for (const [commandId, counts] of byCommand) {
      this.logger.info({ plan, commandId, ...counts, version, waiting }, 'recorded decisions');
    }
  }

  left(plan: string): void {
    this.waiting.delete(plan);
  }

  countThreads(count: () => number): void {
    new Gauge({
      name: 'satrn_worker_threads',
      help: 'Worker threads, spares included.',
      collect() {
        this.set(count());
      },
    });
  }
}
