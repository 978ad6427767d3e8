import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { writeFiles } from './npm-registry.js';

/** The packages that the processor was developed on. */
export const TUNED = [
  'rxjs@7.8.2',
  'axios@1',
  'express@5',
  'lodash@4',
  'react@19',
  'zod@4',
  'vue@3',
  'date-fns@4',
  'commander@14',
  'chalk@5',
  'ioredis@5',
  'fastify@5',
  'graphql@16',
  'luxon@3',
  'redux@5',
  'immer@10',
  'dayjs@1',
  'ws@8',
  'yaml@2',
  'socket.io@4',
];
/** Packages that it was not developed on, apart from one fault that postcss showed. */
export const FURTHER = [
  'mobx@6',
  'preact@10',
  'pino@9',
  'valibot@1',
  'hono@4',
  'marked@15',
  'semver@7',
  'postcss@8',
  'winston@3',
  'ramda@0.30',
];
const TYPES = [
  'express@5',
  'lodash@4',
  'react@19',
  'luxon@3',
  'ws@8',
  'node@20',
  'semver@7',
  'ramda@0.30',
].map((it) => `@types/${it}`);
/** Programs that import from the packages above. */
const USERS = [
  '@apollo/client@4',
  '@reduxjs/toolkit@2',
  '@graphql-tools/utils@10',
  'vue-router@4',
  'pinia@3',
  '@vueuse/core@13',
  'react-redux@9',
  'date-fns-tz@3',
  'axios-retry@4',
  'cron@4',
  'redux-observable@3.0.0-rc.3',
  'react-day-picker@9',
  'mobx-state-tree@7',
  'mobx-react-lite@4',
  '@preact/signals@2',
  '@hono/node-server@1',
  '@valibot/to-json-schema@1',
  'preact-render-to-string@6',
  'postcss-import@16',
  'mobx-keystone@1',
  'preact-iso@2',
];

export const nameOfSpec = (spec: string): string => spec.slice(0, spec.lastIndexOf('@'));

/** A project that depends on the given packages, installed once into the user's cache. No script is run. */
export function installedProject(specs: readonly string[]): string {
  const key = createHash('sha1').update(specs.join()).digest('hex').slice(0, 12);
  const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'docvore-npm', key);
  if (!existsSync(join(folder, 'installed'))) {
    writeFiles(folder, { 'package.json': { private: true } });
    execFileSync(
      'npm',
      ['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', ...specs],
      { cwd: folder },
    );
    writeFileSync(join(folder, 'installed'), '');
  }
  return folder;
}

/** The real packages, with version 5 of the compiler, which has an API for JavaScript. */
export const realPackages = (): string =>
  installedProject([...TUNED, ...FURTHER, ...TYPES, ...USERS, 'typescript@5']);

/** For `serveNpmRegistry`: each of a project's installed packages as its only release. */
export function releasesIn(project: string) {
  return (name: string) => {
    const folder = join(project, 'node_modules', name);
    if (!existsSync(join(folder, 'package.json'))) return [];
    const packed = join(project, `${name.replace('/', '+')}.tgz`);
    if (!existsSync(packed)) {
      const tarball = execFileSync('tar', ['-czf', '-', '-C', dirname(folder), basename(folder)], {
        maxBuffer: 2 ** 28,
      });
      writeFileSync(packed, tarball);
    }
    return [
      {
        manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
        tarball: readFileSync(packed),
      },
    ];
  };
}
