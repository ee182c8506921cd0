import type { JsonValue, PlanDocument } from './document.js';
import { FORMAT_VERSION, planFile } from './format/file.js';
import { printJson, printYaml } from './source/print.js';
import { type Literal, plainOf, type Tree } from './source/tree.js';

function treeOfDocument(document: Partial<PlanDocument>): Tree {
  const empty = { resources: [], events: [], equipment: [], activities: [], sequences: [], requests: [] };
  return planFile.write({ ...empty, ...document, satrn: FORMAT_VERSION });
}

/**
 * A document, or a part of one, as a file spells it. An amount that a double cannot spell is a string.
 * An object puts keys such as `"10"` first; `printDocument` keeps them in order.
 */
export function documentToJson(document: Partial<PlanDocument>): Record<string, JsonValue> {
  const exact = ({ value, text }: Literal): JsonValue => (String(value) === text ? value : text);
  return plainOf(treeOfDocument(document), exact) as Record<string, JsonValue>;
}

/** The text of a file that reads back as the same document. */
export function printDocument(document: Partial<PlanDocument>, format: 'yaml' | 'json'): string {
  const tree = treeOfDocument(document);
  return format === 'json' ? printJson(tree) : printYaml(tree);
}
