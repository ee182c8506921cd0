import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';
import { messageOf, Notice, type Tone } from './states.js';
import { useValue, Value } from './value.js';

const SHOWN_MILLISECONDS = 5000;

const toasts = new Value<{ text: string; tone: Tone }[]>([]);

const dismiss = (text: string): void => toasts.set(toasts.get().filter((other) => other.text !== text));

/** A failure stays until it is dismissed. */
export function toast(text: string, tone: Tone = 'good'): void {
  dismiss(text);
  toasts.set([...toasts.get().slice(-3), { text, tone }]);
  if (tone !== 'bad') setTimeout(() => dismiss(text), SHOWN_MILLISECONDS);
}

export const toastError = (error: unknown): void => toast(messageOf(error), 'bad');

/** For work that no form waits for. */
export const attempt = (work: Promise<unknown>): void => void work.catch(toastError);

export function Toasts(): ReactNode {
  return (
    <div className="toasts" aria-live="polite">
      {useValue(toasts).map(({ text, tone }) => (
        <Notice key={text} tone={tone}>
          <span>{text}</span>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(text)} />
        </Notice>
      ))}
    </div>
  );
}
