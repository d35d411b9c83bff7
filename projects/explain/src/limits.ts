/** How much of each part is written. Lengths are in characters. */
export interface Limits {
  readonly noteLength: number;
  /** Of a step, a row, a frame or a line of source. */
  readonly lineLength: number;
  readonly messageLength: number;
  readonly bodyLength: number;
  readonly facts: number;
  /** How many errors are written in full, and how many more get one line. */
  readonly fullErrors: number;
  readonly briefErrors: number;
  readonly causes: number;
  readonly frames: number;
  readonly linesAround: number;
  readonly steps: number;
  readonly requests: number;
  readonly rows: number;
}

/** All parts shrink as `scale` goes from 1 to 0. The note, the steps and the last error shrink last. */
export function limitsAt(scale: number): Limits {
  const scaled = (most: number, least: number): number => Math.max(least, Math.round(most * scale));
  const shrinksLast = (most: number, least: number): number => Math.min(most, scaled(3 * most, least));
  return {
    noteLength: shrinksLast(2000, 50),
    lineLength: Math.min(400, scaled(600, 20)),
    messageLength: shrinksLast(800, 20),
    bodyLength: scaled(2000, 20),
    facts: shrinksLast(30, 3),
    fullErrors: shrinksLast(3, 1),
    briefErrors: scaled(10, 1),
    causes: shrinksLast(6, 1),
    frames: shrinksLast(6, 1),
    linesAround: shrinksLast(3, 0),
    steps: shrinksLast(40, 1),
    requests: scaled(8, 1),
    rows: scaled(25, 1),
  };
}
