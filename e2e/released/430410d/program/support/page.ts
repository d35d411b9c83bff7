// What a page shares with whatever runs it. Each test gets a fresh page load and empty storage.

interface Printed {
  type: string;
  text: string;
  /** The line that DevTools links the message to. */
  line: number;
}

/** Someone at the browser, who sees into shadow roots. A `name` is a pattern for an accessible name. */
interface Visitor {
  sees(text: string): Promise<boolean>;
  countButtons(): Promise<number>;
  clickButton(name: string): Promise<void>;
  hasInput(name: string): Promise<boolean>;
  submit(name: string, text: string): Promise<void>;
  press(keys: string): Promise<void>;
  readConsole(): Promise<Printed[]>;
}

const tests = new Map<string, () => unknown>();
Object.assign(globalThis, { tests });

export const visitor = Reflect.get(globalThis, 'visitor') as Visitor;

export function test(name: string, run: () => unknown): void {
  tests.set(name, run);
}

/** An address that answers with this status, and with the body that it was sent. */
export const echo = (status: number, tag = ''): string => `${location.origin}/echo?status=${status}&tag=${tag}`;

/** Any other uncaught error fails its test. */
export const plannedError = (message: string): Error => Error(`${message}, on purpose`);

export const addElement = (name: string): HTMLElement => document.body.appendChild(document.createElement(name));

/** A page load of its own, on the same origin. */
export function loadFrame(html: string): Promise<HTMLIFrameElement> {
  const frame = document.createElement('iframe');
  frame.srcdoc = html;
  frame.style.cssText = 'width: 100%; height: 600px';
  document.body.append(frame);
  return new Promise((resolve) => frame.addEventListener('load', () => resolve(frame)));
}
