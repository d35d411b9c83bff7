export const DEFAULT_PORT = 8783;
export const DEFAULT_DEPTH = 5;

const QUERIES = `Queries, as in the overlay:
  timeout                         text anywhere, in any letter case
  'level:>=warn -context:Ads'     both must match; a dash means "not"
  'status:>=400 OR /retry|lost/'  a field, or a regular expression

Colours follow the terminal, NO_COLOR and FORCE_COLOR.
`;

export const MAIN_HELP = `Usage: trueline <command> [options]

  tail [QUERY]             print the logs that a running app sends
  search QUERY [FILE...]   filter saved or piped logs
  view FILE...             open reports and log files in a browser
  explain FILE             summarise a report as Markdown

  --help                   after a command, show its options
  --version                print the version
`;

export const TAIL_HELP = `Usage: trueline tail [QUERY] [options]

Prints the entries that an app posts, as they arrive. In the app:

  hub.addSink(httpSink({ url: 'http://127.0.0.1:${DEFAULT_PORT}', batch: { delay: 50 } }));

Options:
  --json            print JSON Lines, not text
  --depth N         print at most N frames of each stack (default: ${DEFAULT_DEPTH})
  --maps DIR        read source maps from a build's folder, not from its server
  --port N          the port to listen on; 0 picks a free one (default: ${DEFAULT_PORT})
  --host ADDRESS    the address to listen on (default: 127.0.0.1)
  --origin ORIGIN   accept this origin as well as local ones; may be repeated

${QUERIES}`;

export const SEARCH_HELP = `Usage: trueline search QUERY [FILE...] [options]

Prints the entries that match, from reports and from JSON logs such as pino's. With
no FILE, or with -, reads standard input. The query '' matches every entry.

Options:
  --json       print JSON Lines, not text
  --maps DIR   show original files, lines and functions, from a build's source maps

Exit status: 0 if an entry matched, 1 if none did, 2 if anything could not be read.

${QUERIES}`;

export const VIEW_HELP = `Usage: trueline view FILE... [options]

Shows reports and JSON logs, such as pino's, in one timeline. Serves the viewer on
this machine only, prints its address and opens it. With -, reads standard input.
The limit is 100 MB and 500,000 entries; filter a larger file with search --json.

Options:
  --maps DIR   show original files, lines and sources, from a build's source maps
  --port N     the port (default: a free one)
  --no-open    do not start a browser
`;

export const EXPLAIN_HELP = `Usage: trueline explain FILE [options]

Prints what happened in a report or a JSON log, as Markdown of at most 8,000
characters: the note, the build and browser, the last error with its frames, the
steps, and the last requests and messages. With -, reads standard input.

Options:
  --maps DIR   show original files, lines and sources, from a build's source maps
`;
