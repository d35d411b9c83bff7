import { eventually, pause, same } from './expect';
import { visitor } from './page';

export const HOTKEY = 'Control+`';
export const PROMPT = 'evaluate|expression|prompt';

export const appears = (text: string): Promise<void> => eventually(async () => same(await visitor.sees(text), true));

export const disappears = (text: string): Promise<void> =>
  eventually(async () => same(await visitor.sees(text), false));

export async function staysHidden(text: string): Promise<void> {
  await pause(250);
  same(await visitor.sees(text), false);
}

export const hasOverlay = (): boolean => document.querySelector('trueline-overlay') !== null;

export const storedText = (): string => Object.values(localStorage).join('');

/** Opens, closes and toggles a panel whose history has this text. */
export async function operate(panel: { open(): void; close(): void; toggle(): void }, text: string): Promise<void> {
  panel.open();
  await appears(text);
  panel.close();
  await disappears(text);
  panel.toggle();
  await appears(text);
  panel.toggle();
  await disappears(text);
}
