/**
 * General programming words. Nothing here may belong to one site, library or question. A phrase is written
 * with a hyphen, and matches its words side by side or run together: `log-in` is "log in" and `login`.
 */

const linesOf = (text: string): string[] => text.trim().split(/\s*[\n;]\s*/);

/** Words that mean the same. Each stands for every other in its group. */
export const SYNONYMS: readonly (readonly string[])[] = linesOf(`
  delete remove erase drop discard del rm; create make generate construct mk; run execute invoke exec
  start launch begin spawn; stop terminate halt abort kill; exit quit terminate; close shut-down
  show display print; change modify edit alter; customize override; update refresh; get retrieve fetch obtain
  save write store persist; read load; find search locate look-up; combine merge join concatenate concat
  check validate verify test; ask prompt; disable deactivate turn-off switch-off; enable activate turn-on switch-on
  add append insert; copy clone duplicate cp; move mv; replace substitute sub; split divide separate partition
  convert transform cast coerce; iterate loop iter traverse; sort order; reverse invert; swap exchange
  compare cmp; compute calculate; raise throw; catch handle; send transmit emit; receive recv
  publish deploy; install set-up; initialize init; clean-up tear-down dispose finalize; clear reset
  wait sleep pause suspend; retry reattempt; cancel abort; skip ignore omit exclude; hide conceal suppress
  allow permit accept; forbid disallow prevent deny; limit restrict constrain cap; require need
  keep retain preserve; pick choose select choice; trim strip; pad fill; repeat recur; watch monitor observe
  serialize marshal dump; deserialize unmarshal; compress zip deflate; decompress unzip inflate uncompress
  extract unpack; encrypt cipher; decrypt decipher; escape quote; unescape unquote; mock stub fake
  subscribe listen; inherit extend subclass derive; define declare; contain include; cache memoize
  restart reload; log-in sign-in authenticate auth authentication; log-out sign-out; translate localize i18n
  directory folder dir; file-name path; extension suffix ext; symlink symbolic-link; temporary temp tmp
  error exception failure err; warning warn; traceback stack-trace backtrace; argument parameter arg param
  option flag switch; config configuration settings conf; environment env environ; variable var
  dictionary dict map mapping hash-map; list array vector vec sequence; item element entry member
  string str text; character char; integer int; number numeric num; float floating-point double; boolean bool
  function func fn callable; field attribute property attr; instance object obj; callback handler hook listener
  null none nil; missing absent; nan na; constant const; constructor initializer init; destructor finalizer
  module package library crate; dependency requirement; plugin extension add-on; template layout
  maximum max largest biggest highest greatest; minimum min smallest lowest least; size length len
  average mean avg; sum total; difference diff delta; absolute abs; power pow exponent; square-root sqrt
  remainder modulo mod; multiply mul product; divide div; subtract sub minus; random rand; cumulative cum accumulate
  index position idx offset; identifier id; unique distinct; duplicate repeated dup; equal eq same identical
  previous prev preceding; first initial leading; last final trailing; prefix starts-with; suffix ends-with
  upper-case upper capital; lower-case lower; white-space space blank; new-line line-break; delimiter separator sep
  regex regexp regular-expression; wildcard glob; column col; row record; database db; table relation
  documentation docs doc; application app program; command cmd; command-line cli; terminal console tty
  standard-input stdin; standard-output stdout; standard-error stderr; message msg; information info
  asynchronous async; synchronous sync blocking; concurrent parallel simultaneous same-time; lock mutex
  future promise; task job; subprocess child-process; processor cpu; memory mem ram; pointer ptr; reference ref
  url uri link; address addr; host-name host domain; socket sock; ssl tls https; certificate cert; request req
  response reply resp; body payload content; email mail e-mail; password passphrase; hash digest checksum
  permission privilege; time-zone tz; millisecond ms millis; second sec; timeout deadline; interval period
  immutable frozen read-only unmodifiable; mutable changeable modifiable writable mut; required mandatory
  several multiple many; large big huge; small tiny; own custom; fast quick speed performance efficient
  language locale; image picture img; color colour; style-sheet css; javascript js; navigation nav menu
  chart plot graph; source src; destination dest dst target; version release; deprecated obsolete
  chunk batch piece; part component segment portion; binary bytes; buffer buf; format fmt; repository repo
  development dev; production prod; statistics stats; utility util helper; empty blank; nested recursive
  route endpoint; middleware interceptor; redirect forward; header heading; cookie session-cookie; browser user-agent
  authorize permit; credential login; encoding charset; unicode utf8; hexadecimal hex; octal oct; decimal dec
  percentile quantile; standard-deviation std stdev stddev; variance var; correlation corr; covariance cov
  logarithm log; exponential exp; sine sin; cosine cos; tangent tan; ceiling ceil round-up; floor round-down
  negate neg; increment inc incr; decrement dec decr; infinity inf infinite; approximate approx; percent pct
  aggregate agg summarize; accumulate reduce fold; transpose swap-axes; dimension dim axis; matrix grid
  head first; tail last; begin start; end finish complete done; resume continue; remain rest; truncate shorten cut
  prepend unshift; enqueue push; dequeue pop; shift offset; rotate roll; intersect overlap; subset sub-set
  enumeration enum; structure struct; interface trait protocol; generic template; closure lambda; decorator annotation
  coroutine async; channel queue; event signal; emit fire trigger dispatch; throttle rate-limit
  assertion assert; fixture set-up; benchmark bench profile; coverage cov; lint check; bundle pack; compile build
  commit save; roll-back revert undo; transaction tx; query select; schema structure; migrate upgrade; cursor pointer
  label caption title; legend key; font type-face; width wide; height tall; margin padding; icon logo; side-bar panel
  click press; keyboard key; visible shown; transparent opacity alpha; scroll pan; resize scale; align justify
  administrator admin root; operating-system os platform; working-directory cwd; process-id pid; file-system fs
  descriptor fd handle; temporary transient; permanent persistent; disconnect close; reconnect retry; peer remote
  verbose detailed; quiet silent; level severity; metadata meta; description desc; abbreviation abbrev short-hand
  current present; whole entire; every each; automatic auto; specific particular
`).map((line) => line.split(' '));

/**
 * How an asker's word may be put in documentation, where the reverse does not hold. "Check" is often written
 * "returns true if", but "true" does not mean "check".
 */
export const RELATED: readonly (readonly [asked: string, written: readonly string[]])[] = linesOf(`
  check: whether true assert is has; get: return; find: return index; make: set new; create: new open build
  change: set convert configure override replace rename map; set: configure specify assign; add: register push put
  turn: convert; convert: parse from into; parse: convert decode split; format: represent; show: render output
  print: write output display; output: render print write; save: dump serialize export; load: import open parse
  read: open parse get; write: create; download: fetch open retrieve send request; upload: send post file
  run: call spawn start serve; call: invoke; stop: exit cancel close shutdown; wait: delay block await
  delete: unlink clear pop; remove: strip pop filter clear; filter: select subset predicate retain where
  keep: filter; pick: sample; shuffle: random permute; count: number frequency size occurrence; number: count
  many: count number; much: size usage amount; long: time duration elapsed length; often: count frequency
  measure: time benchmark elapsed; amount: size number; list: iterator collection slice; loop: iterator each
  condition: predicate boolean; match: predicate pattern; substring: pattern contain; contain: match has
  compare: equal order; sort: compare comparison; group: aggregate partition; combine: zip chain union
  split: chunk tokenize; flatten: chain flat; stack: concatenate; duplicate: dedup unique; unique: uuid dedup
  folder: path tree; recursive: tree walk deep; nested: parent; file: path; disk: file; empty: clear
  now: current; today: now current date; current: now; date: datetime time; time: clock datetime timestamp
  timestamp: time date; delay: later sleep timer; schedule: later timer; repeat: loop interval periodic
  periodic: repeat interval loop; background: thread task worker daemon async; parallel: thread pool
  program: process command executable; command: process; external: process foreign; shell: process command
  web: http url; website: url http; page: url; server: serve listen; port: address bind; listen: bind
  ip: address host; network: socket; connection: connect; local: localhost; proxy: forward; email: smtp
  error: fail raise panic; fail: error abort halt; crash: panic abort; status: code exit; bug: debug
  validate: validator; restrict: range validate; limit: maximum max; maximum: limit; range: bound; force: require
  default: fallback; missing: null none nan default; nan: missing null; null: missing; optional: default
  hide: exclude hidden omit; disable: false no; enable: true; secret: password token; encrypt: crypto
  input: prompt read stdin; user: prompt; ask: input; confirm: prompt; color: style ansi; pretty: indent format
  type: class instance dtype; class: type; method: function; function: method; property: getter; key: field
  number: integer float; decimal: digit precision float; round: precision; text: character; word: token
  share: shared; global: static; once: lazy single; one: single; cleanup: drop close; after: post; before: pre
  test: assert; debug: trace; fast: optimize; slow: performance; optimize: performance; build: compile
  read: fetch; permission: mode access; approximate: close near tolerance; similar: close match; common: intersection
  vector: slice; array: slice; printable: display format; visible: public; private: hidden; idle: timeout
  public: export; together: both pair; limit: clamp clip bound; fix: bind; executable: command program
  whitespace: trim strip; reverse: backward descending; descending: reverse; largest: top; flip: reverse
  rename: name; exist: present contain; missing: exist; size: byte count; length: count; wrap: width
  convert: encode decode; encode: convert; extract: get; split: partition; insert: put; append: push extend
  lock: synchronize; thread: concurrent; cancel: interrupt; interrupt: signal; kill: signal; retry: attempt
  expire: timeout age; login: credential session; token: credential; secure: crypto safe; random: sample
  order: sequence; rank: order; search: match index; lookup: get; inherit: base; parent: base super
  divide: chunk partition; group: chunk; batch: bulk; bulk: batch many; page: paginate; paginate: page limit offset
  unique: set; duplicate: copy; lowest: bottom; latest: last newest recent; oldest: first; recent: last
  before: earlier precede; after: later follow; between: range; inside: contain within; outside: external
  bigger: greater; larger: greater; smaller: less; shorter: less; above: greater; below: less; negative: sign
  daily: day; weekly: week; monthly: month; yearly: year annual; hourly: hour; ago: past relative; age: duration
  elapsed: duration; duration: time; epoch: timestamp; unix: posix epoch; calendar: date
  letter: alphabetic character; digit: numeric; word: split; sentence: text; capitalize: upper title; accent: diacritic
  case: insensitive; ignore: insensitive; pattern: regex; template: interpolate; interpolate: format; indent: pad
  zero: pad; space: pad; align: pad; quote: escape; sanitize: escape clean; normalize: canonical; absolute: canonical resolve
  json: serialize; serialize: encode; stringify: serialize string; archive: zip tar; unzip: extract; compress: gzip
  link: reference; shortcut: link; owner: user; executable: binary; script: program; binary: executable
  exception: raise throw catch; catch: except try; throw: error; ignore: suppress; silence: suppress ignore
  crash: abort; hang: block timeout deadlock; freeze: block; stuck: block; slow: speed; leak: memory; free: release available
  debounce: delay; race: concurrent; atomic: thread; worker: thread process; pool: executor; spawn: create; fork: process; daemon: background
  await: wait; block: wait; notify: signal wake; poll: wait; ready: available; pending: wait; done: complete
  post: request; request: fetch; api: endpoint; client: request; query: parameter; form: field; redirect: location
  cors: origin; csrf: token; https: certificate; firewall: port; domain: dns; ping: connect; offline: cache
  mock: patch spy; spy: mock; expect: assert; skip: pending; setup: before; teardown: after
  install: add; uninstall: remove; upgrade: update; downgrade: version; pin: version lock; vendor: dependency
  extend: plugin custom; plugin: hook; hook: event; override: replace; overwrite: replace; reuse: share; wrap: decorator
  subclass: inherit; abstract: interface; singleton: instance; generic: parameter; dynamic: runtime; runtime: dynamic
  inspect: reflect; introspect: inspect; signature: parameter; variadic: argument; keyword: named; named: keyword
  lazy: defer; eager: immediate; stream: chunk; incremental: stream; huge: chunk stream; large: chunk stream
  theme: style; style: css; dark: theme color; look: style; appearance: style; responsive: size; draw: plot render
  undo: revert reset restore; restore: reset; backup: dump copy; history: log; export: write dump; import: read load
  publish: upload release; preview: serve; configure: option; setting: option; queue: deque; cache: store
`).map((line) => {
  const [asked = '', written = ''] = line.split(': ');
  return [asked, written.split(' ')];
});

/** Each first word of a phrase, with the words that may follow it. */
export const PHRASES: ReadonlyMap<string, ReadonlySet<string>> = SYNONYMS.flat()
  .map((word) => word.split('-'))
  .reduce((phrases, [first = '', second]) => {
    return second ? phrases.set(first, new Set([...(phrases.get(first) ?? []), second])) : phrases;
  }, new Map<string, Set<string>>());
