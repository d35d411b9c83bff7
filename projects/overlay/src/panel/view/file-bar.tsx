/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { aboutIn, type PageFacts } from '#core/formats/report-format';
import { describeBrowser, factsOf } from '#explain';
import type { OpenedFiles } from '../model/log-files';
import type { Store } from '../model/store';
import { pluralize } from '../model/format';

/** An opened file must not cause a request, so any other URL is not shown. */
const EMBEDDED_IMAGE = /^data:image\/(jpeg|png|webp);base64,/;

function Page({ page }: { page: PageFacts }): VNode {
  const { note, screenshot = '', browser, platform = describeBrowser(browser) } = page;
  return (
    <>
      {note && <p class="note">{note}</p>}
      <details class="facts">
        <summary>
          {[...aboutIn(page).map((pair) => pair.join(' ')), platform, page.url, page.viewport, page.timeZone].join(
            ' · ',
          )}
        </summary>
        {factsOf(page).map(([label, text]) => (
          <p>
            <b>{label}:</b> {text}
          </p>
        ))}
        <p>
          <b>User agent:</b> {browser}
        </p>
        <p>The rows' times are in your own time zone.</p>
      </details>
      {EMBEDDED_IMAGE.test(screenshot) && (
        <details class="screenshot">
          <summary>Screenshot</summary>
          <img src={screenshot} alt="The tester's screenshot" />
        </details>
      )}
    </>
  );
}

function Problems({ files }: { files: OpenedFiles }): VNode | null {
  const { badLineCount, mapNotes = [] } = files;
  const problems = [...files.problems, ...mapNotes];
  if (!problems.length) return null;
  const title = badLineCount
    ? `${pluralize(badLineCount, 'line', 'lines')} could not be read`
    : pluralize(problems.length, 'problem', 'problems');
  return (
    <details class="problems">
      <summary>{title}</summary>
      <div tabIndex={0}>
        {problems.map((problem) => (
          <div>{problem}</div>
        ))}
        {badLineCount > files.problems.length && `… and ${badLineCount - files.problems.length} more.`}
      </div>
    </details>
  );
}

export function FileBar({ store, files }: { store: Store; files: OpenedFiles }): VNode {
  return (
    <div class="banner file">
      <div>
        Viewing <b>{files.names.join(', ')}</b>
        {files.pages.map((page) => (
          <Page page={page} />
        ))}
        <Problems files={files} />
      </div>
      {!store.isViewer && (
        <button class="plain" onClick={() => store.showFiles(undefined)}>
          Back to live logs
        </button>
      )}
    </div>
  );
}
