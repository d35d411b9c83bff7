import { useEffect, useState, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createErrorHandlers, LogErrorBoundary, LoggerProvider, useConsole, useLogHistory } from 'trueline/react';

function Rating(): ReactElement {
  const log = useConsole('Rating');
  const [stars, setStars] = useState(4);
  const [isBroken, setBroken] = useState(false);
  useEffect(() => {
    log.debug('Mounted');
  }, [log]);
  if (isBroken) throw new TypeError('The rating has no author');

  function rate(value: number): void {
    log.info('Rated %d of 5', value);
    setStars(value);
  }

  return (
    <>
      <p className="stars">
        {[1, 2, 3, 4, 5].map((value) => (
          <button key={value} aria-label={`${value} of 5`} aria-pressed={value <= stars} onClick={() => rate(value)}>
            ★
          </button>
        ))}
      </p>
      <button onClick={() => setBroken(true)}>Break this component</button>
    </>
  );
}

function Reviews(): ReactElement {
  const problems = useLogHistory('level:>=warn');
  return (
    <section>
      <h2>
        Reviews <small className="react">React</small>
      </h2>
      <p>How was your last order?</p>
      <LogErrorBoundary fallback={(_error, reset) => <button onClick={reset}>It broke. Try again</button>}>
        <Rating />
      </LogErrorBoundary>
      <footer>Warnings and errors so far: {problems.length}</footer>
    </section>
  );
}

/** Renders the reviews into `element`, and returns the function that unmounts them. */
export function mountReviews(element: HTMLElement): () => void {
  const root = createRoot(element, createErrorHandlers());
  root.render(
    <LoggerProvider context="Reviews" fields={{ userId: 7 }}>
      <Reviews />
    </LoggerProvider>,
  );
  return () => root.unmount();
}
