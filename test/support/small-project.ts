import { writeFiles } from './npm-registry.js';
import { install } from './python-packages.js';

const installed = (name, version, declarations) => ({
  [`node_modules/${name}/package.json`]: { name, version, types: 'index.d.ts' },
  [`node_modules/${name}/index.d.ts`]: declarations,
});

/** A project with two npm packages and a Python one installed, one that is not, and one that is only indirect. */
export function writeSmallProject(folder) {
  const versions = { kiln: '1.2.0', '@clay/wheel': '2.0.1', ghost: '1.0.0' };
  const locked = Object.entries({ ...versions, indirect: '3.0.0' }).map(([name, version]) => [
    `node_modules/${name}`,
    { version },
  ]);
  writeFiles(folder, {
    'package.json': { name: 'studio', dependencies: versions },
    'package-lock.json': {
      lockfileVersion: 3,
      packages: { '': { dependencies: versions }, ...Object.fromEntries(locked) },
    },
    ...installed(
      'kiln',
      '1.2.0',
      '/** Bakes a pot until it is hard. */\nexport function fire(pot: string): void;\n/** Stops the kiln. */\nexport function stop(): void;',
    ),
    ...installed(
      '@clay/wheel',
      '2.0.1',
      '/** Turns the wheel at a steady speed. */\nexport function spin(speed: number): void;\n/** Stops the wheel. */\nexport function stop(): void;',
    ),
    ...installed('indirect', '3.0.0', '/** Not asked for. */\nexport function hidden(): void;'),
    'requirements.txt': 'pyglaze==0.4.0\n',
  });
  install(folder, 'pyglaze', '0.4.0', {
    'glaze/__init__.py': 'def dip(pot):\n    "Coats a pot with liquid glass."\n',
  });
  return folder;
}
