// The cost of a `configure` whose undo is ignored, after many like it. Runs in Node.
import { createHub } from 'trueline';
import { checkTarget, median, printFigure } from './report.mjs';

const hub = createHub({ console: false });
const times = Array.from({ length: 40_000 }, (_, user) => {
  const start = performance.now();
  hub.configure({ fields: { user } });
  return performance.now() - start;
});

const costAfter = (count) => median(times.slice(count - 100, count));
printFigure('the 4,000th configure({ fields }), ms', costAfter(4000));
checkTarget('the 40,000th, against the 4,000th', costAfter(40_000) / costAfter(4000), 2);
