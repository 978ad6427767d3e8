import { malformed } from '../../project-folder.js';
import { type Lock, splitAtVersion } from './lock.js';

const VERSION = /^ {2}"?version"?:? +"?([^"\s]+)/;

/** `yarn.lock`. Yarn 1's own format and the YAML of later versions differ only in colons and quotes. */
export function readYarnLock(text: string, file: string): Lock {
  const versions = new Map<string, string>();
  let requests: string[] = [];
  for (const [at, written] of text.split('\n').entries()) {
    const line = written.trimEnd();
    if (/^[^\s#]/.test(line)) {
      if (!line.endsWith(':')) throw malformed(file, at + 1, 'a list of packages and a colon are expected');
      requests = line.slice(0, -1).replaceAll('"', '').split(/, */);
    }
    const version = VERSION.exec(line)?.[1];
    if (version && version !== '0.0.0-use.local')
      for (const request of requests) versions.set(request, version);
  }
  return {
    workspaces: undefined,
    versionFor: (_workspace, name, spec) =>
      versions.get(`${name}@${spec}`) ?? versions.get(`${name}@npm:${spec}`),
    packages: Array.from(versions, ([request, version]) => ({
      name: splitAtVersion(request)[0],
      version,
    })).reverse(),
  };
}
