export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Prints a figure beside its target. A miss fails the benchmark's command. */
export function checkTarget(what, value, limit) {
  if (!(value <= limit)) process.exitCode = 1;
  console.log(
    `${value <= limit ? 'met   ' : 'MISSED'} ${what}: ${+value.toFixed(2)} (target: at most ${+limit.toFixed(2)})`,
  );
}

/** Prints a figure that has no target. */
export const printFigure = (what, value) => console.log(`       ${what}: ${+value.toFixed(2)}`);
