/** This runs in the workshop, as it verifies the whole timeline. */
import {
  type Actor,
  Inspector,
  locate,
  type Mention,
  type Misfit,
  misfitsOfDraft,
  modelsUsingMode,
  type PlanFault,
  refuse,
  Viewer,
} from '#domain';
import type { Bench } from '../workshop/bench.js';

export interface Impact {
  version: number;
  faults: PlanFault[];
  usedBy: Mention[];
  misfits: Misfit[];
}

export async function modeImpact(bench: Bench, { actor, mode }: { actor: Actor; mode: string }): Promise<Impact> {
  const state = await bench.latest();
  const viewer = new Viewer(state, actor);
  const target = locate(state, mode);
  if (target?.element.kind !== 'mode') refuse({ kind: 'notFound', message: `There is no mode with the id "${mode}".` });
  const { model, element } = target;
  const faults = new Inspector(viewer).faultsOfDraft(model, element);
  const misfits = faults.length > 0 ? [] : misfitsOfDraft(viewer, model, element);
  return { version: state.version, faults, usedBy: modelsUsingMode(state, model, element), misfits };
}
