export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
export const isTypeScriptFile = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);
