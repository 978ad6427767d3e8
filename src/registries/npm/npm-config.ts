import { dirname, resolve } from 'node:path';
import Config from '@npmcli/config';
import npmOptions from '@npmcli/config/lib/definitions/index.js';
import { DocvoreError, messageOf } from '../../model/errors.js';
import type { RegistryApi } from '../../sources/source.js';
import { type RegistryContext, under } from '../lookup.js';

export type NpmContext = RegistryContext<{ npmUrl?: string | undefined }>;

/** The registries and credentials of the user's npm: its variables, and the project's, user's and global `.npmrc`. */
export class NpmConfig {
  private constructor(
    private readonly config: Config,
    private readonly npmUrl: string | undefined,
  ) {}

  static async load({ settings, environment }: NpmContext): Promise<NpmConfig> {
    const config = new Config({
      ...npmOptions,
      argv: [],
      // Loading writes to the environment, for the scripts that npm would go on to run.
      env: { ...environment },
      cwd: resolve(settings.project ?? '.'),
      npmPath: resolve(
        dirname(process.execPath),
        process.platform === 'win32' ? '.' : '../lib',
        'node_modules/npm',
      ),
    });
    await config.load().catch((cause: unknown) => {
      throw new DocvoreError(
        'request_invalid',
        `Your npm configuration cannot be read: ${messageOf(cause)}.`,
        {
          suggestion: 'Run "npm config list" to see what is wrong with it.',
        },
      );
    });
    return new NpmConfig(config, settings.npmUrl);
  }

  /** The registry that the package's scope is set to, if it has one of its own. */
  scopeRegistryOf(name: string): string | undefined {
    return name.startsWith('@') ? this.text(`${name.split('/')[0]}:registry`) : undefined;
  }

  /** Ends in a slash. */
  registryOf(name: string): URL {
    const url = URL.parse(
      under(this.scopeRegistryOf(name) ?? this.npmUrl ?? this.text('registry') ?? '', ''),
    );
    if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
    throw new DocvoreError(
      'request_invalid',
      `The npm registry for ${name} is not a plain http or https address.`,
      {
        suggestion:
          'Correct it in your .npmrc, with any credentials in _authToken or _auth, or give --npm-url.',
      },
    );
  }

  /** A mirror often repeats the public registry's links. Like npm, this reads them from the mirror. */
  onRegistry(link: URL, registry: URL): URL {
    const isPublic = link.host === URL.parse(String(this.config.get('registry', 'default')))?.host;
    return isPublic ? new URL(link.pathname.slice(1), registry) : link;
  }

  /** How to read a URL that `registry` serves or links to. It has the credentials set for its longest prefix. */
  apiFor(url: URL, registry: URL): RegistryApi | undefined {
    // npm's keys have no scheme, so a link must not be able to send a token unencrypted.
    const maySend = url.protocol === 'https:' || registry.protocol === 'http:';
    for (let folder = new URL('.', url); maySend; folder = new URL('..', folder)) {
      const key = `//${folder.host}${folder.pathname}`;
      const authorization = this.authorizationAt(key) ?? this.authorizationAt(key.slice(0, -1));
      if (authorization) return { url: folder.href, headers: { authorization } };
      if (folder.pathname === '/') break;
    }
    return url.origin === registry.origin ? { url: `${url.origin}/` } : undefined;
  }

  private authorizationAt(key: string): string | undefined {
    const [token, auth, user, password] = ['_authToken', '_auth', 'username', '_password'].map((field) =>
      this.text(`${key}:${field}`),
    );
    if (token) return `Bearer ${token}`;
    if (auth) return `Basic ${auth}`;
    if (!user || !password) return undefined;
    return `Basic ${Buffer.from(`${user}:${Buffer.from(password, 'base64')}`).toString('base64')}`;
  }

  private text(key: string): string | undefined {
    const value = this.config.get(key);
    return typeof value === 'string' && value ? value : undefined;
  }
}
