import { aboutIn, type PageFacts } from '#core/formats/report-format';
import { describeBrowser } from './describe-browser';

/** Returns a report's header as labels and texts. An earlier release's report lacks some. */
export function factsOf(page: PageFacts): [label: string, text: string][] {
  const facts = {
    Page: page.url,
    Browser: page.platform ?? describeBrowser(page.browser),
    Viewport: page.viewport,
    Made: `${page.time}, in ${page.timeZone}`,
    Levels: page.levels,
    Captures: page.captures,
  };
  return [...aboutIn(page), ...Object.entries(facts).filter((fact): fact is [string, string] => !!fact[1])];
}
