/** Equal to the version in package.json and manifest.xml; a test holds the three together. */
export const VERSION = '1.2.0';
