import type { RawOptions } from '../../../shared/reader/options/options';
import { type Choices, type Settings, standardOf } from '../model/settings';

export type OptionArguments = Partial<Record<keyof RawOptions, string | number>>;

/** The short form of `columns`, such as "power=Pout; powerUnit=W; ignore=Floor", or of `given`. */
function pairs(option: Choices = {}): string | undefined {
  const entries = Object.entries(option).flatMap(([key, values]) => [values].flat().map((value) => `${key}=${value}`));
  return entries.join('; ') || undefined;
}

/** The pane's settings for one table, as a formula takes them. */
export function optionArguments(settings: Settings, signature: string): OptionArguments {
  return {
    distance: settings.distance.trim() || undefined,
    standard: standardOf(settings),
    reflection: settings.reflection === '1' ? undefined : settings.reflection,
    columns: pairs(settings.columns[signature]),
    given: pairs(settings.given[signature]),
    together: settings.together[signature]?.join('; ') || undefined,
  };
}
