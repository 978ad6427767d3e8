import { expect, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';

test.each([
  ['python', ['ssl.wrap_socket', 'imp', 'cgi.parse', 'typing.Text', 'PyEval_AcquireLock'], true],
  ['python', ['distutils', 'socket.error', 'PyTypeObject.tp_del'], true],
  ['python', ['select.epoll', 'threading.active_count', 'logging.warning', 'PyObject_SetAttr'], false],
  [
    'python',
    ['json.dumps', 'random.shuffle', 'ssl.SSLContext', 'gzip.GzipFile', 'asyncio.gather', 'ast'],
    false,
  ],
  ['pandas', ['pandas.Series.append', 'pandas.DataFrame.iteritems'], true],
  ['pandas', ['pandas.read_csv', 'pandas.DataFrame.astype'], false],
  ['flask', ['flask.Flask.before_first_request'], true],
])('on %s, whether %j are deprecated is %s', async (site, name, isDeprecated) => {
  const docvore = await createDocvore({ config: false, diskCache: false });
  const { symbols } = await docvore
    .verifySymbols({ location: corpusPath(site), name })
    .finally(docvore.close);
  expect(
    symbols.filter(({ deprecated }) => deprecated !== isDeprecated).map((symbol) => symbol.name),
  ).toEqual([]);
});
