/** Each try may cost a whole enumeration, so there is a limit. */
const MOST_TRIES = 1500;

/** Those that refer to others come first, so that what they named can go after them. */
const SECTIONS = ['requests', 'sequences', 'activities', 'equipment', 'resources', 'events', 'plan'];

type Path = readonly string[];

/** Cuts parts out of a plan document for as long as it still fails. */
export function shrink(document: object, stillFails: (candidate: object) => boolean): object {
  let [smallest, tries] = [document, 0];
  for (let progress = true; progress;) {
    progress = false;
    for (const path of SECTIONS.flatMap((section) => pathsIn(smallest[section], [section]))) {
      for (const candidate of simplifications(smallest, path)) {
        if (++tries > MOST_TRIES) return smallest;
        if (!stillFails(candidate)) continue;
        [smallest, progress] = [candidate, true];
        break;
      }
    }
  }
  return smallest;
}

/** The whole before its parts, and the last part first, so that a cut does not move the paths still to come. */
function pathsIn(node: unknown, path: Path): Path[] {
  if (typeof node !== 'object') return [path];
  const keys = Object.keys(node).reverse();
  return [path, ...keys.flatMap((key) => pathsIn(node[key], [...path, key]))];
}

function* simplifications(document: object, path: Path): Generator<object> {
  const node = path.reduce((parent, key) => parent?.[key], document);
  if (node === undefined) return;
  yield replaced(document, path, undefined);
  for (const part of node['oneOf'] ?? node['allOf'] ?? []) yield replaced(document, path, part);
  for (const scenario of node['scenarios'] ?? []) {
    yield replaced(document, path, { ...node, scenarios: undefined, ...scenario, name: undefined });
  }
}

function replaced(document: object, path: Path, value: unknown): object {
  const copy = structuredClone(document);
  const parent = path.slice(0, -1).reduce((node, key) => node[key], copy);
  if (value === undefined && Array.isArray(parent)) parent.splice(Number(path.at(-1)), 1);
  else parent[path.at(-1)] = value;
  return JSON.parse(JSON.stringify(copy));
}
