/**
 * Remembers how far each element inside `parent` is scrolled, and returns the function that restores that. A browser
 * forgets it as soon as an element leaves the page, which may be before we hear of it.
 */
export function rememberScrollPositions(parent: Element): () => void {
  const positions = new WeakMap<Element, number>();

  function remember({ target }: Event): void {
    positions.set(target as Element, (target as Element).scrollTop);
  }

  // A scroll event does not bubble.
  parent.addEventListener('scroll', remember, true);
  return () => {
    for (const element of parent.querySelectorAll('*')) {
      const position = positions.get(element);
      if (position) element.scrollTop = position;
    }
  };
}
