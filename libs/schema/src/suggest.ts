const LONGEST_COMPARED = 100;

/** The candidate that is fewest edits away, if it is at most `slack` of the word's length away. Case is ignored. */
export function nearest(word: string, candidates: Iterable<string>, slack = 1 / 3): string | undefined {
  const wanted = fold(word);
  let best: string | undefined;
  let reach = Math.max(1, Math.floor(wanted.length * slack));
  for (const candidate of candidates) {
    if (reach < 0) break;
    const distance = editDistance(wanted, fold(candidate), reach);
    if (distance <= reach) [best, reach] = [candidate, distance - 1];
  }
  return best;
}

/** Like `nearest`, but it goes further afield: to a name that holds the word or that it holds, or that is half like it. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  const wanted = fold(word);
  const overlaps = (name: string): boolean =>
    Math.min(name.length, wanted.length) > 2 && (name.includes(wanted) || wanted.includes(name));
  return nearest(word, names) ?? names.find((name) => overlaps(fold(name))) ?? nearest(word, names, 0.5);
}

function fold(word: string): string {
  return word.slice(0, LONGEST_COMPARED).trim().toLowerCase();
}

/** Swapping two neighbours is one edit. Gives up, with `Infinity`, as soon as the distance must be over `reach`. */
function editDistance(a: string, b: string, reach: number): number {
  if (Math.abs(a.length - b.length) > reach) return Infinity;
  let older: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let cost = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, older[j - 2] + 1);
      row.push(cost);
      least = Math.min(least, cost);
    }
    if (least > reach) return Infinity;
    older = previous;
    previous = row;
  }
  return previous[b.length];
}
