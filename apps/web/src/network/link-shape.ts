import type { Point } from './layout.js';

export interface Box extends Point {
  width: number;
  height: number;
}

const BOW = 84;
const MARGIN = 4;

const centerOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Where the line from a box's center toward a point leaves it. */
function edgeToward(box: Box, toward: Point): Point {
  const center = centerOf(box);
  const [dx, dy] = [toward.x - center.x, toward.y - center.y];
  const share = Math.min(1, (box.width / 2 + MARGIN) / Math.abs(dx), (box.height / 2 + MARGIN) / Math.abs(dy));
  return { x: center.x + dx * share, y: center.y + dy * share };
}

const along = (from: Point, control: Point, to: Point, t: number): Point => ({
  x: (1 - t) ** 2 * from.x + 2 * t * (1 - t) * control.x + t ** 2 * to.x,
  y: (1 - t) ** 2 * from.y + 2 * t * (1 - t) * control.y + t ** 2 * to.y,
});

const holds = (box: Box, { x, y }: Point): boolean =>
  x > box.x - 12 && x < box.x + box.width + 12 && y > box.y - 12 && y < box.y + box.height + 12;

/** A curve between two boxes. It bows by `bend`, and further if that takes it round the other boxes. */
export function linkShape(
  source: Box,
  target: Box,
  bend: number,
  others: readonly Box[],
): { path: string; label: Point; tip: Point; angle: number } {
  const [a, b] = [centerOf(source), centerOf(target)];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  // Labels are wider than they are high, so links that run up or down need more room between them.
  const room = BOW * (1 + Math.abs(b.y - a.y) / length);
  const curves = [0, 1, -1, 2, -2, 3, -3].map((detour) => {
    const bow = ((bend + detour) * room) / length;
    const control = { x: (a.x + b.x) / 2 + (b.y - a.y) * bow, y: (a.y + b.y) / 2 - (b.x - a.x) * bow };
    return [edgeToward(source, control), control, edgeToward(target, control)] as const;
  });
  const isClear = (curve: (typeof curves)[number]): boolean =>
    Array.from({ length: 15 }, (_, step) => along(...curve, (step + 1) / 16)).every(
      (point) => !others.some((box) => holds(box, point)),
    );
  const [from, control, to] = curves.find(isClear) ?? curves[0];
  return {
    path: `M${from.x},${from.y} Q${control.x},${control.y} ${to.x},${to.y}`,
    label: along(from, control, to, 0.5),
    tip: to,
    angle: (Math.atan2(to.y - control.y, to.x - control.x) * 180) / Math.PI,
  };
}
