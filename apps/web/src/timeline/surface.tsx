import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { Interval } from '#schema';
import { isDark } from '../ui/theme.js';
import { useValue } from '../ui/value.js';
import type { Bar } from './chart.js';
import type { PlacedLane, Scale } from './geometry.js';
import { type Emphasis, Painter } from './painter.js';
import type { Tick } from './ticks.js';
import { type Spot, Tip } from './tip.js';
import { around, panned, snapped, zoomed } from './view.js';

export interface Handlers {
  onView: (change: (view: Interval) => Interval) => void;
  onSelect: (request: string, task: string) => void;
  /** Without it, tasks cannot be dragged. */
  onPin?: (task: string, start: number) => void;
}

interface Props extends Handlers {
  lanes: PlacedLane[];
  scale: Scale;
  height: number;
  ticks: Tick[];
  emphasis: Emphasis;
}

const KEYS: Record<string, ((view: Interval) => Interval) | undefined> = {
  ArrowLeft: (view) => panned(view, -0.2),
  ArrowRight: (view) => panned(view, 0.2),
  '+': (view) => zoomed(view, 0.5),
  '=': (view) => zoomed(view, 0.5),
  '-': (view) => zoomed(view, 2),
};

/** How far a press may move and still be a click. */
const SLACK = 4;

/** A task that is too thin to aim at cannot be dragged, so that a crowded chart can still be panned. */
const LEAST_DRAGGED_WIDTH = 6;

type Pointer = Pick<Spot, 'x' | 'y'>;

const pointerOf = ({ nativeEvent }: PointerEvent): Pointer => ({ x: nativeEvent.offsetX, y: nativeEvent.offsetY });

/** The canvas, and all that a pointer or a key does on it. */
export function Surface({ lanes, scale, height, ticks, emphasis, onView, onSelect, onPin }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useValue(isDark);
  const spotAt = ({ x, y }: Pointer): Spot => {
    const placed = lanes.find(({ top, height: laneHeight }) => y >= top && y < top + laneHeight);
    return { x, y, placed, bar: placed?.barAt(x, y) };
  };
  // The chart moves under a pointer that rests, so what it points at is worked out in each render.
  const [pointer, setPointer] = useState<Pointer>();
  const spot = pointer && spotAt(pointer);
  const [press, setPress] = useState<Spot & { view: Interval; moved: boolean }>();

  const draggable = ({ placed, bar }: Partial<Spot> = {}): Bar | undefined =>
    onPin && bar?.task && placed && placed.rectangleOf(bar).width >= LEAST_DRAGGED_WIDTH ? bar : undefined;
  const dragged = press?.moved ? draggable(press) : undefined;
  const dropAt =
    dragged &&
    spot &&
    press &&
    snapped(dragged.start + (spot.x - press.x) * scale.secondsPerPixel, scale.secondsPerPixel);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    const painter = new Painter(context, scale, height, dark, emphasis);
    painter.paint(lanes, ticks);
    if (dragged && dropAt !== undefined && press?.placed) {
      painter.ghost(
        press.placed.rectangleOf({ row: dragged.row, start: dropAt, end: dropAt + dragged.end - dragged.start }),
      );
    }
  }, [lanes, scale, height, ticks, emphasis, dark, dragged, dropAt, press]);

  // React listens to the wheel passively, which would let the browser zoom the whole page.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    const { deltaX, deltaY, offsetX } = event;
    if (event.ctrlKey || event.metaKey)
      onView((view) => zoomed(view, Math.exp(Math.max(-50, Math.min(50, deltaY)) / 120), offsetX / scale.width));
    else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      onView((view) => panned(view, (deltaX || deltaY) / scale.width));
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const element = canvas.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, []);

  const move = (event: PointerEvent): void => {
    const here = pointerOf(event);
    setPointer(here);
    if (!press || (!press.moved && Math.abs(here.x - press.x) < SLACK)) return;
    if (!press.moved) setPress({ ...press, moved: true });
    if (!draggable(press)) onView(() => panned(press.view, (press.x - here.x) / scale.width));
  };
  const release = (): void => {
    const bar = press?.bar;
    setPress(undefined);
    if (dragged?.task && dropAt !== undefined) onPin?.(dragged.task, dropAt);
    else if (!bar || press.moved) return;
    else if (bar.task && bar.request) onSelect(bar.request, bar.task);
    else if (bar.count > 1)
      onView(() =>
        bar.end - bar.start < scale.secondsPerPixel * 100
          ? around(bar)
          : zoomed(scale.view, 0.2, press.x / scale.width),
      );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const change = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
    if (event.key === 'Escape') setPress(undefined);
    if (!change) return;
    event.preventDefault();
    onView(change);
  };

  return (
    <div className="surface">
      <canvas
        ref={canvas}
        role="application"
        aria-label="Gantt chart. The left and right arrows pan it, and plus and minus zoom it. The table has the same tasks."
        tabIndex={0}
        width={scale.width * devicePixelRatio}
        height={height * devicePixelRatio}
        style={{ width: scale.width, height, cursor: press?.moved ? 'grabbing' : spot?.bar?.task ? 'pointer' : 'grab' }}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setPress({ ...spotAt(pointerOf(event)), view: scale.view, moved: false });
        }}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={() => setPress(undefined)}
        onPointerLeave={() => setPointer(undefined)}
        onKeyDown={onKeyDown}
      />
      {spot && (dragged ?? !press?.moved) && <Tip spot={spot} scale={scale} height={height} dropAt={dropAt} />}
    </div>
  );
}
