import type { Site } from '../../src/plugins/api.js';

/** Part of a JSON value: the object or array at `path` gains these properties or items. */
export interface JsonSlice {
  path: (string | number)[];
  json: string;
}

const SLICE_CHARS = 256 * 1024;
const DEPTH_MAX = 8;

/**
 * Cuts a value into pieces that each parse in a few milliseconds. Receiving it from a worker in one piece
 * would hold the event loop for as long as parsing it did.
 */
export function sliceJson(
  value: object,
  sliceChars = SLICE_CHARS,
  path: JsonSlice['path'] = [],
): JsonSlice[] {
  const slices: JsonSlice[] = [];
  const isArray = Array.isArray(value);
  let members: string[] = [];
  let chars = 0;
  const flush = (): void => {
    slices.push({ path, json: isArray ? `[${members.join()}]` : `{${members.join()}}` });
    members = [];
    chars = 0;
  };
  for (const [key, member] of isArray ? value.entries() : Object.entries(value)) {
    const json = JSON.stringify(member);
    const isSplit =
      json.length > sliceChars && typeof member === 'object' && member !== null && path.length < DEPTH_MAX;
    const written = isSplit ? (Array.isArray(member) ? '[]' : '{}') : json;
    members.push(isArray ? written : `${JSON.stringify(key)}:${written}`);
    chars += written.length;
    if (isSplit || chars > sliceChars) flush();
    if (isSplit) slices.push(...sliceJson(member, sliceChars, [...path, key]));
  }
  flush();
  return slices;
}

export async function joinJson(
  slices: readonly JsonSlice[],
  { pause }: Pick<Site, 'pause'>,
): Promise<Record<string, unknown>> {
  const whole = {};
  for (const { path, json } of slices) {
    const target = path.reduce((parent, key) => Reflect.get(parent, key), whole);
    const part = JSON.parse(json);
    if (Array.isArray(target)) for (const item of part) target.push(item);
    // Defined rather than assigned, so that a key called `__proto__` stays an ordinary key.
    else Object.defineProperties(target, Object.getOwnPropertyDescriptors(part));
    await pause();
  }
  return whole;
}
