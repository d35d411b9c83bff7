/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { PageFacts } from '#core/formats/report-format';
import type { OpenedFiles } from '../model/log-files';
import type { Store } from '../model/store';
import { pluralize } from '../model/format';

function Page({ page: { url, browser, viewport, timeZone, time } }: { page: PageFacts }): VNode {
  return (
    <details class="facts">
      <summary>
        {url} · {viewport} · {timeZone}
      </summary>
      <p>{browser}</p>
      <p>Made at {time}. The rows' times are in your own time zone.</p>
    </details>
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
