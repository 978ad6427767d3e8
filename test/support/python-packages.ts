import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipOf } from './archives.js';
import { pypiProject } from './registry.js';

export const metadataOf = (name, version) => `Metadata-Version: 2.1\nName: ${name}\nVersion: ${version}\n`;

/** A distribution's files with the `.dist-info` folder that a wheel and an installation both have. */
export function withDistInfo(name, version, files) {
  const folder = `${name.replaceAll('-', '_')}-${version}.dist-info`;
  return {
    ...files,
    [`${folder}/METADATA`]: metadataOf(name, version),
    [`${folder}/RECORD`]: Object.keys(files)
      .map((path) => `${path},,\r\n`)
      .join(''),
  };
}

export const wheelOf = (name, version, files) => ({
  [`${name.replaceAll('-', '_')}-${version}-py3-none-any.whl`]: zipOf(withDistInfo(name, version, files)),
});

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Lays a distribution out in a project's virtual environment. */
export function install(project, name, version, files) {
  writeFiles(join(project, '.venv/lib/python3.11/site-packages'), withDistInfo(name, version, files));
}

/** The routes of a project whose releases have `files`, a table of file name to bytes. */
export function publish(origin, name, releases) {
  const routes = pypiProject(
    origin,
    name,
    releases.map(({ files, ...release }) => release),
  );
  const listed = Object.fromEntries(
    releases.map(({ version, files = {} }) => [
      version,
      Object.entries(files).map(([filename, bytes]) => ({
        filename,
        url: `${origin}/packages/${filename}`,
        size: bytes.length,
        digests: { sha256: createHash('sha256').update(bytes).digest('hex') },
      })),
    ]),
  );
  for (const [path, text] of Object.entries(routes)) {
    const reply = JSON.parse(text);
    routes[path] = JSON.stringify({
      ...reply,
      urls: listed[reply.info.version],
      releases: reply.releases && listed,
    });
  }
  for (const { files = {} } of releases)
    for (const [filename, bytes] of Object.entries(files)) routes[`/packages/${filename}`] = bytes;
  return routes;
}
