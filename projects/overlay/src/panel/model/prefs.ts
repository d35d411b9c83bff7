import type { Level } from 'trueline';
import { attempt } from '#core/base/attempt';
import { ENTRY_LEVELS } from '#core/model/level';

/** What the panel remembers across page loads. */
export interface Prefs {
  query: string;
  hiddenLevels: Level[];
  hideNetwork: boolean;
  /** Show only the user's steps and the errors. */
  onlySteps: boolean;
  savedQueries: string[];
  dock: 'bottom' | 'right' | 'left';
  /** In percent of the viewport: the height at the bottom, and the width at a side. */
  height: number;
  width: number;
  theme: 'auto' | 'light' | 'dark';
}

export const DOCKS = ['left', 'bottom', 'right'] as const;
export const THEMES = ['auto', 'light', 'dark'] as const;

/** The key carries the format version. */
const KEY = 'trueline.v1.panel';

export const clampSize = (percent: number): number => Math.min(100, Math.max(20, percent));

/** Measures the visual viewport, because a page with no viewport tag is laid out wider than the screen. */
function isOnPhone(): boolean {
  const { width = innerWidth, height = innerHeight, scale = 1 } = globalThis.visualViewport ?? {};
  return Math.min(width, height) * scale < 600;
}

/** A missing or invalid value gets its default, and the other values are kept. */
export function loadPrefs(): Prefs {
  const stored: Record<string, unknown> = attempt(() => JSON.parse(localStorage.getItem(KEY) ?? '')) ?? {};
  const { query, hiddenLevels, hideNetwork, onlySteps, savedQueries, dock, height, width, theme } = stored;
  const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  return {
    query: typeof query === 'string' ? query : '',
    hiddenLevels: ENTRY_LEVELS.filter((level) => list(hiddenLevels).includes(level)),
    hideNetwork: hideNetwork === true,
    onlySteps: onlySteps === true,
    savedQueries: list(savedQueries).filter((saved) => typeof saved === 'string'),
    dock: DOCKS.find((each) => each === dock) ?? 'bottom',
    height: typeof height === 'number' ? clampSize(height) : isOnPhone() ? 70 : 45,
    width: typeof width === 'number' ? clampSize(width) : 45,
    theme: THEMES.find((each) => each === theme) ?? 'auto',
  };
}

export const savePrefs = (prefs: Prefs): void => attempt(() => localStorage.setItem(KEY, JSON.stringify(prefs)));
