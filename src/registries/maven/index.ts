import * as z from 'zod';
import { webUrl } from '../../settings/web-url.js';
import { defineRegistry, matching } from '../registry.js';
import { NAME, VERSION } from './coordinates.js';

export const maven = defineRegistry({
  prefixes: ['maven', 'mvn'],
  colonsInName: 1,
  example: 'maven:org.jsoup:jsoup or maven:org.jsoup:jsoup@1.15.3',
  parseName: (text) => matching(NAME, text),
  // A leading `v` is part of a Maven version. Gradle writes a series as `1.15.+`.
  parseVersion: (text) => matching(VERSION, text.replace(/(?<=^[\d.]+)(?:\.[x*+]){1,2}$/i, '')),
  settings: {
    mavenUrl: webUrl
      .default('https://repo.maven.apache.org/maven2/')
      .describe('The Maven repository that javadoc jars come from.'),
    mavenLocalRepository: z
      .string()
      .min(1)
      .optional()
      .describe("The local Maven repository's folder. By default the one that Maven uses."),
  },
  urls: ({ mavenUrl }) => [{ url: mavenUrl, isApi: true }],
  folders: async (context) => (await import('./local-repository.js')).localFolders(context),
  readDependencies: async (project, context) =>
    (await import('./dependencies.js')).readDependencies(project, context),
  resolve: async (name, lookup) => (await import('./resolve.js')).findArtifact(name, lookup),
});
