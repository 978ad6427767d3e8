import * as z from 'zod';
import { wholeNumber } from '../model/fields.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import { REGISTRIES, type RegistrySettings } from '../registries/all.js';
import { localPath } from './local-path.js';
import { webUrl } from './web-url.js';

const MEGABYTE = 1024 * 1024;
const SECONDS_MAX = 86_400;

const heapBytes = (): number => process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;

const text = z.string().min(1);
const list = z.array(text);
const toggle = (usual: boolean): z.ZodDefault<z.ZodBoolean> => z.boolean().default(usual);
const seconds = z.number().min(0.001).max(SECONDS_MAX);
const registrySettings: RegistrySettings = Object.assign({}, ...REGISTRIES.map(({ settings }) => settings));
const origins = z.array(webUrl.transform((url) => new URL(url).origin));

/** Every setting. Its flag, its `DOCVORE_*` variable, its config key and its help all derive from here. */
export const settingsSchema = z.object({
  host: text.default('127.0.0.1').describe('The address to listen on.'),
  port: wholeNumber(0, 65_535).default(8787).describe('The port to listen on; 0 takes a free one.'),
  token: text.optional().describe('A bearer token that callers must send.'),
  allowAnonymous: toggle(false).describe('Listen beyond loopback without a token.'),
  allowHost: list.default([]).describe('A name that callers may use in the Host header.'),
  corsOrigin: z
    .array(z.literal('*').or(origins.element))
    .default([])
    .describe('An origin whose pages may call the server.'),
  rateLimit: wholeNumber(0)
    .optional()
    .describe('Requests a minute for each client; 0 is off. Off on loopback, else 600.'),
  trustProxy: list
    .default([])
    .describe('The address or range of a balancer whose X-Forwarded-For is believed.'),
  logLevel: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('How much the server logs.'),
  requestsMax: wholeNumber(1).default(256).describe('Requests under way at once. Further ones get a 503.'),
  warm: list.default([]).describe('A location to load when the server starts.'),

  allow: list.default([]).describe('A private origin or a local folder that may be read.'),
  sites: z
    .record(z.string().regex(/^[\w][\w.-]*$/, 'must have names of letters, digits, ".", "_" and "-"'), text)
    .default({})
    .describe('A short name for a location, as NAME=LOCATION.'),
  project: localPath.optional().describe("A folder whose lock files give packages' versions."),
  plugins: list.default([]).describe('An installed package or a file that adds processors.'),
  disableProcessor: list.default([]).describe('A built-in processor to switch off.'),

  cacheDir: localPath.optional().describe("The disk cache's folder. By default the platform's cache folder."),
  cacheTtl: z.number().min(0).default(3600).describe('Seconds before a download is checked again.'),
  diskCache: toggle(true).describe('Keep downloads on disk.'),
  offline: toggle(false).describe('Never dial; answer from the cache and from folders.'),
  redisUrl: text
    .refine((url) => /^rediss?:\/\//.test(url) && URL.canParse(url), 'must be a redis:// or rediss:// URL')
    .optional()
    .describe('A Redis that replicas share.'),

  headers: z
    .record(
      webUrl,
      z.record(
        z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'must have valid header names'),
        z.string().regex(/^[\t\x20-\x7e]*$/, 'must have header values of printable ASCII'),
      ),
    )
    .default({})
    .describe('A header for private documentation, as "ORIGIN Name: value".'),
  ignoreRobots: origins.default([]).describe('An origin of your own whose robots.txt is waived.'),
  caFile: z.array(localPath).default([]).describe('A PEM file of further certificate authorities.'),
  hostConcurrency: wholeNumber(1).default(6).describe('Requests at once to one host.'),
  hostRate: z.number().min(0).default(3).describe('Requests a second to one public host; 0 is no limit.'),
  retries: wholeNumber(0, 10).default(2).describe('Further tries after a passing failure.'),
  ...registrySettings,

  downloadBytesMax: wholeNumber(1)
    .default(DEFAULT_LIMITS.downloadBytesMax)
    .describe('Bytes of one download.'),
  inflatedBytesMax: wholeNumber(1)
    .default(DEFAULT_LIMITS.inflatedBytesMax)
    .describe('Bytes of one file once inflated.'),
  objectsMax: wholeNumber(1).default(DEFAULT_LIMITS.objectsMax).describe('Objects in one inventory.'),
  pageBytesMax: wholeNumber(1).default(DEFAULT_LIMITS.pageBytesMax).describe('Bytes of one page.'),
  nestingMax: wholeNumber(1, 512).default(DEFAULT_LIMITS.nestingMax).describe("Depth of a page's elements."),
  termCharsMax: wholeNumber(1).default(1000).describe('Characters of a term or name.'),
  timeout: seconds.default(30).describe('Seconds for one download, retries included.'),
  requestTimeout: seconds.default(120).describe('Seconds for one whole request.'),
  processorTimeout: seconds.default(5).describe('Seconds that a processor may sit idle.'),
  memoryBytesMax: wholeNumber(MEGABYTE)
    .default(() => Math.min(192 * MEGABYTE, Math.floor(heapBytes() / 4)))
    .describe('Bytes of all memory caches together. By default a quarter of the heap, up to 192 MiB.'),
  workerBytesMax: wholeNumber(16 * MEGABYTE)
    .default(1024 * MEGABYTE)
    .describe('Bytes of heap for a worker, which reads large pages and code.'),
  diskBytesMax: wholeNumber(1)
    .default(1024 * MEGABYTE)
    .describe('Bytes of the disk cache, besides what was warmed.'),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
export type SettingName = keyof Settings;

export const SETTING_NAMES = Object.keys(settingsSchema.shape) as SettingName[];

/** The settings that only `docvore serve` uses. */
export const SERVER_SETTINGS: readonly SettingName[] = SETTING_NAMES.slice(0, SETTING_NAMES.indexOf('allow'));

const SINGULAR_FLAGS: Partial<Record<SettingName, string>> = {
  sites: 'site',
  plugins: 'plugin',
  headers: 'header',
};

export const keyOf = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
export const flagOf = (name: SettingName): string => SINGULAR_FLAGS[name] ?? keyOf(name).replaceAll('_', '-');

/** Finds a setting by its name, its config key or its flag. */
export function settingCalled(spelling: string): SettingName | undefined {
  const flatten = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  return SETTING_NAMES.find((name) => [name, flagOf(name)].map(flatten).includes(flatten(spelling)));
}
