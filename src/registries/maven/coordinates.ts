/** `GROUP:ARTIFACT`. Names and versions become paths, so neither may hold a slash or start with a dot. */
export const NAME = /^[\w-]+(?:\.[\w-]+)*:\w[\w.-]*$/;
export const VERSION = /^\w[\w.+-]*$/;

export const artifactOf = (name: string): string => name.slice(name.indexOf(':') + 1);

/** An artifact's folder in a repository: `org/jsoup/jsoup/`. */
export const folderOf = (name: string): string =>
  `${name.slice(0, name.indexOf(':')).replaceAll('.', '/')}/${artifactOf(name)}/`;

/** The one version or series that a build file asks for. `undefined` for a range or a placeholder. */
export function pinOf(requirement: string): string | undefined {
  // Maven insists on a version with `[1.2]`, and Gradle with `1.2!!`.
  const version = requirement.trim().replace(/^\[([^,]*)\]$|^(.*)(?:!!|\.\+)$/, '$1$2');
  return VERSION.test(version) && !/^(?:latest|release)(?:\.\w+)?$/i.test(version) ? version : undefined;
}
