export interface Readiness {
  ready: boolean;
  /** A check that does not apply is undefined. */
  checks: Record<string, boolean | undefined>;
}

/** What `/readyz` answers. As with Kubernetes' own, `?exclude=NAME` lets a probe overlook a check. */
export function readiness(checks: Readiness['checks'], exclude: unknown): Readiness {
  const excluded = [exclude].flat();
  return {
    ready: Object.entries(checks).every(([name, passes]) => passes !== false || excluded.includes(name)),
    checks,
  };
}
