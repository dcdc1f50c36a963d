import { isObject } from '../../../shared/base/objects';
import type { LogoFile } from './logo-file';

/** The `columns` option for one table. */
export type Choices = Record<string, string | string[]>;
/** The `given` option for one table. */
export type Givens = Record<string, string>;

/** What an exhibit takes besides its table. */
export interface ExhibitSettings {
  /** By the names of the service's options, such as `fccId` and `paper`. */
  details: Record<string, string>;
  /** The names of the limits to show beside those in use. */
  standards: string[];
  logo?: LogoFile;
}

/** What the pane keeps with a workbook. A release must read every earlier format. */
export interface Settings {
  /** A standard's id, or IN_HOUSE. */
  standard: string;
  tier: 'public' | 'occupational';
  inHouseLimit: string;
  reflection: string;
  distance: string;
  write: 'formulas' | 'values';
  /** By the table's headings and their places, so that choices lapse when its columns change. */
  columns: Record<string, Choices>;
  /** By the same key. */
  given: Record<string, Givens>;
  /** By the same key. With no combinations, all bands are on. */
  together: Record<string, string[]>;
  exhibit: ExhibitSettings;
}

const FORMAT = 1;
export const IN_HOUSE = 'in-house';
export const DEFAULT_SETTINGS: Settings = {
  standard: 'FCC',
  tier: 'public',
  inHouseLimit: '1 W/m2',
  reflection: '1',
  distance: '',
  write: 'formulas',
  columns: {},
  given: {},
  together: {},
  exhibit: { details: {}, standards: [] },
};

export function settingsText(settings: Settings): string {
  return JSON.stringify({ format: FORMAT, ...settings });
}

const isText = (value: unknown) => typeof value === 'string';

function readExhibitSettings(stored: unknown): ExhibitSettings {
  const { details, standards, logo, ...later } = isObject(stored) ? stored : ({} as Record<string, unknown>);
  const texts = Object.entries(isObject(details) ? details : {}).filter((entry): entry is [string, string] =>
    isText(entry[1]),
  );
  return {
    ...later,
    details: Object.fromEntries(texts),
    standards: Array.isArray(standards) ? standards.filter(isText) : [],
    ...(isObject(logo) &&
      isText(logo.name) &&
      isText(logo.base64) && { logo: { name: logo.name, base64: logo.base64 } }),
  };
}

/** Stored settings. What is missing takes its default; what a later release added is kept. */
export function readSettings(stored: unknown): Settings {
  let parsed: unknown;
  try {
    parsed = typeof stored === 'string' ? JSON.parse(stored) : stored;
  } catch {
    return DEFAULT_SETTINGS;
  }
  if (!isObject(parsed)) return DEFAULT_SETTINGS;
  const defaults: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  const usable = Object.entries(parsed).filter(
    ([key, value]) => value !== null && (!(key in defaults) || typeof value === typeof defaults[key]),
  );
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(usable), exhibit: readExhibitSettings(parsed.exhibit) };
}

/** The `standard` option that the settings amount to. An empty in-house limit must not fall back to the FCC's. */
export function standardOf({ standard, tier, inHouseLimit }: Settings): string {
  if (standard === IN_HOUSE) return /^\s*[\d.,]/.test(inHouseLimit) ? inHouseLimit : '0';
  return tier === 'occupational' ? `${standard} occupational` : standard;
}
