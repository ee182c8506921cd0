export interface Readiness {
  ready: boolean;
  checks: Record<string, boolean>;
}

/** What `/readyz` answers. As with Kubernetes' own, `?exclude=NAME` lets a probe overlook a check. */
export function readiness(checks: Record<string, boolean>, exclude: unknown): Readiness {
  const excluded = [exclude].flat();
  return { ready: Object.entries(checks).every(([name, passes]) => passes || excluded.includes(name)), checks };
}
