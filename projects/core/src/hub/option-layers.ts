import { givenEntries, isGroup, type HubOptions } from './options';

/** One option that one `configure` call has set. Each key of a group, such as `console.level`, is a layer of its own. */
interface Layer {
  readonly name: string;
  readonly options: HubOptions;
  /** Tells which `configure` call it came from. */
  readonly call: symbol;
}

/** Most callers ignore their undo, so only this many values of one option are remembered: the first, and the latest. */
const MAX_VALUES = 100;

/** What `configure` was given, kept so that each call can be undone in any order. */
export class OptionLayers {
  readonly #onChange: () => void;
  #layers: Layer[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The oldest first. */
  get all(): HubOptions[] {
    return this.#layers.map(({ options }) => options);
  }

  /** Returns the function that removes these options again. */
  add(options: HubOptions): () => void {
    const call = Symbol();
    for (const [name, value] of givenEntries(options)) {
      const members = isGroup(name, value) ? givenEntries(value) : [];
      if (!members.length) this.#push({ name, options: { [name]: value }, call });
      for (const [key, member] of members) {
        this.#push({ name: `${name}.${key}`, options: { [name]: { [key]: member } }, call });
      }
    }
    this.#onChange();
    return () => {
      this.#layers = this.#layers.filter((layer) => layer.call !== call);
      this.#onChange();
    };
  }

  #push(layer: Layer): void {
    this.#layers.push(layer);
    const values = this.#layers.filter(({ name }) => name === layer.name);
    // The first value stays, since it is the app's own set-up, to which every undo must be able to return.
    if (values.length > MAX_VALUES) this.#layers = this.#layers.filter((each) => each !== values[1]);
  }
}
