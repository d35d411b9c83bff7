/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { describeValue, type Site } from 'trueline';
import { clockTime } from '#core/formats/clock-time';
import { toCurl } from '../model/curl';
import { isOpen } from '../model/item';
import { toPlainJson } from '../model/plain-json';
import { pairsOf, queryOf, REQUEST_FIELDS, textOf, unwrapBody, type Pairs, type ParsedRequest } from '../model/request';
import { copyItems, copyText } from '../model/export';
import { isExpandable, nodesOf, openHits, pathsIn } from '../model/value-paths';
import { shorten, withoutOrigin } from '../model/format';
import { Expander, LongText } from './expander';
import { FieldChips } from './fields';
import { RowButton } from './icon';
import { Marked, type PartProps, type RowContext } from './row-context';
import { SiteButton } from './source';
import { HiddenHit, Preview, ValueDetails } from './value-tree';

interface Props {
  row: RowContext;
  request: ParsedRequest;
}

const PATH = 'request';
/** A body with at most this many values starts fully open. */
const SMALL_BODY = 40;
const MAX_REASON_LENGTH = 160;

const PATH_PARTS = /^([^?#]*?)(\/?[^/?#]*\/?)([?#][^]*|)$/;

const BODIES = { responseBody: 'Response body', requestBody: 'Request body', message: 'Message' };
const HEADERS = { requestHeaders: 'Request headers', responseHeaders: 'Response headers' };

const NOT_RECORDED = 'Bodies and headers were not recorded. Use captureNetwork({ bodies: true, headers: true }).';

const isFine = (outcome: string): boolean => /^[123]\d\d$/.test(outcome);

const pageUrlOf = ({ item }: RowContext): string | undefined => (item.from.isLive ? document.baseURI : item.from.url);

/** The errors and the bodies, in which a search hit is pointed out. */
const searchedParts = ({ errors, details }: ParsedRequest): { path: string; value: unknown }[] => [
  ...errors.map((value, at) => ({ path: `error${at}`, value })),
  ...Object.keys(BODIES).map((path) => ({ path, value: unwrapBody(details[path]).value })),
];

interface SectionProps {
  row: RowContext;
  title: string;
  copied(): string;
  children: ComponentChildren;
}

function Section({ row, title, copied, children }: SectionProps): VNode {
  const name = title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const copy = (): void => void copyText(row.store, copied(), `Copied the ${name}.`);
  return (
    <div class="section">
      <div class="heading">
        <b>{title}</b>
        <RowButton row={row} icon="copy" label={`Copy the ${name}`} onClick={copy} />
      </div>
      {children}
    </div>
  );
}

interface BodyProps extends PartProps {
  title: string;
  recorded: unknown;
}

function Body({ row, path, title, recorded }: BodyProps): VNode {
  const { value, cutNote } = unwrapBody(recorded);
  const isText = typeof value === 'string';
  const isError = describeValue(value).kind === 'error';
  const isSmall = nodesOf(value, path, SMALL_BODY + 1).length <= SMALL_BODY;
  return (
    <Section row={row} title={title} copied={() => (isText ? value : toPlainJson(value))}>
      {isText && (value ? <LongText row={row} path={path} text={value} /> : <span class="marker">Empty</span>)}
      {!isText && (isError || !isExpandable(value)) && <Preview row={row} path={path} value={value} />}
      <ValueDetails
        row={row}
        path={path}
        value={value}
        isShown={!isError || isOpen(row.item, path)}
        byDefault={isSmall}
        isNested
      />
      {!!cutNote && <div class="marker">… {textOf(cutNote)}</div>}
    </Section>
  );
}

function PairList({ row, title, pairs }: { row: RowContext; title: string; pairs: Pairs }): VNode | null {
  if (!pairs.length) return null;
  return (
    <Section
      row={row}
      title={title}
      copied={() => pairs.map(([name, value]) => `${name}: ${textOf(value)}`).join('\n')}
    >
      {pairs.map(([name, value], at) => (
        <div class="pair">
          <span class="key">
            <Marked row={row} text={name} />
          </span>
          : <LongText row={row} path={`${title}.${at}`} text={textOf(value)} />
        </div>
      ))}
    </Section>
  );
}

function Actions({ row, request, site }: Props & { site?: Site }): VNode {
  const { store, item, tabIndex } = row;
  const curl = toCurl(request, pageUrlOf(row));
  const done = `Copied as cURL${curl?.caveats.length ? `; ${curl.caveats.join(', ')}` : ''}.`;
  return (
    <div class="actions">
      {curl && (
        <button class="plain" tabIndex={tabIndex} onClick={() => void copyText(store, curl.command, done)}>
          Copy as cURL
        </button>
      )}
      {/* A narrow row has no room for these on its first line, so they are repeated here. */}
      <time>{clockTime(item.entry.time)}</time>
      {site && <SiteButton row={row} path="site" site={site} />}
      <RowButton row={row} icon="copy" label="Copy this request" onClick={() => void copyItems(store, [item])} />
    </div>
  );
}

export function RequestDetails({ row, request, site }: Props & { site?: Site }): VNode {
  const { url, outcome, errors, details, isStream } = request;
  if (!isOpen(row.item, PATH)) {
    // A status such as 200 does not say why the row is red.
    const reason = isFine(outcome) && errors.length > 0 && shorten(textOf(errors[0]), MAX_REASON_LENGTH);
    return (
      <>
        {reason && (
          <div class="thrown reason">
            <Marked row={row} text={reason} />
          </div>
        )}
        {row.store.filter.query &&
          searchedParts(request).map(({ path, value }) => (
            <HiddenHit row={row} path={path} value={value} opens={PATH} />
          ))}
      </>
    );
  }
  const others = Object.entries(details).filter(([key]) => !(key in BODIES || key in HEADERS));
  const lacksDetails = !Object.keys(details).length && !isStream && !row.item.from.isPending;
  return (
    <div class="exchange">
      <Actions row={row} request={request} site={site} />
      {errors.map((error, at) => (
        <Body row={row} path={`error${at}`} title="Error" recorded={error} />
      ))}
      {Object.entries(BODIES).map(
        ([key, title]) => key in details && <Body row={row} path={key} title={title} recorded={details[key]} />,
      )}
      <PairList row={row} title="Query" pairs={queryOf(url)} />
      {Object.entries(HEADERS).map(([key, title]) => (
        <PairList row={row} title={title} pairs={pairsOf(details[key])} />
      ))}
      {others.length > 0 && <Body row={row} path="others" title="Details" recorded={Object.fromEntries(others)} />}
      <Section row={row} title="URL" copied={() => url}>
        <LongText row={row} path="url" text={url} />
        <FieldChips row={row} except={REQUEST_FIELDS} />
      </Section>
      {lacksDetails && <p class="marker">{NOT_RECORDED}</p>}
    </div>
  );
}

/** Method, path, status and time, on one line. */
export function RequestLine({ row, request }: Props): VNode {
  const { store, item } = row;
  const { method, url, operation, outcome, remark } = request;
  const bodies = searchedParts(request);

  // The URL is split so that CSS can shorten the query first, then the folders, and the last segment last.
  const [, folders = '', last = '', query = ''] = PATH_PARTS.exec(withoutOrigin(url, pageUrlOf(row))) ?? [];
  // A GraphQL operation says more than the query string that holds it.
  const tail = operation ? ` ${operation}` : query;
  const shortRemark = remark.replace(' character', ' char');
  // Without a label, a screen reader would read the URL's parts as three words.
  const label = `${method} ${folders}${last}${tail} ${outcome} ${shortRemark}`.trim();
  const inside = (): string[] => bodies.flatMap(({ path, value }) => pathsIn(value, path));
  const onOpen = (): void => openHits(item, bodies, store.filter.query);
  const piece = (text: string, kind?: string): VNode | '' =>
    text && (
      <span class={kind}>
        <Marked row={row} text={text} />
      </span>
    );
  return (
    <Expander row={row} path={PATH} class="request" label={label} inside={inside} onOpen={onOpen}>
      <b>
        <Marked row={row} text={method} />
      </b>{' '}
      <span class={`address ${operation && 'named'}`}>
        <span class="path">
          {piece(folders)}
          {piece(last)}
        </span>
        {piece(tail, operation ? 'operation' : 'query')}
      </span>{' '}
      <b class={`outcome ${isFine(outcome) ? 'fine' : ''}`}>
        <Marked row={row} text={outcome} />
      </b>
      {remark && ' '}
      <span class="marker">{shortRemark}</span>
    </Expander>
  );
}
