/** What a mapping can say of a column besides its field. Saved mappings store these names: never change one. */

export const TRAITS = {
  total: 'The whole of what its row transmits, or the whole loss',
  'tune-up': 'The highest power that the maker allows',
  maximum: 'The highest value',
  minimum: 'The lowest value',
  nominal: 'A target or rated value',
  measured: 'A measured value',
  conducted: "A power at the transmitter's output",
  reading: "A meter's reading, before any correction",
  peak: 'A peak or burst power',
  average: 'A mean power',
  input: 'The power that drives an amplifier',
  'per-element': 'The power of a small part of the signal, such as one subcarrier',
  alternative: 'For one channel, mode or tier, of which only one is in use at a time',
  'takes-turns': 'A part, such as an antenna, that is never on together with the others',
  replaces: "A power that counts in place of the table's others",
  competes: 'A radiated power that counts where it is above the conducted power and gain',
  directional: 'A gain that already holds any array gain',
  'may-add': 'A gain that may be the whole, or may come on top of the antenna gain',
  antenna: 'The gain of a whole antenna, of which one is in use at a time',
  identical: 'A count of identical sources, which multiplies an EIRP too',
  quantity: 'A count of whole units, which multiplies a total power too',
  'low-edge': "A band's lowest frequency, which may not be blank",
  widens: "A band that widens the row's frequency where the two overlap",
  'band-name': 'Holds the names of bands',
  declared: 'A distance that someone chose, with a margin',
  'evaluated-at': "A stated distance that the table's densities are for",
} as const;
export type Trait = keyof typeof TRAITS;

/** The steps of the EIRP formula that a figure may already hold, so that they are not applied again. */
export const STEPS = ['tolerance', 'uncertainty', 'amplifier', 'loss', 'duty'] as const;
export type Step = (typeof STEPS)[number];

/** Who or what decided an entry. */
export const DECIDERS = {
  user: 'The `columns` or `given` option, or a person who wrote the entry',
  key: 'A JSON key of the contract',
  heading: 'The words of its heading or label',
  unit: 'Its unit alone',
  cells: 'What its cells or its neighbours hold',
  results: "The table's own results, among the meanings that its heading allows",
  sentence: 'A title or a note',
} as const;
export type Decider = keyof typeof DECIDERS;

/** From the widest grouping to the narrowest. Of several, the widest is used, since it adds the most sources. */
export const GROUPINGS = ['group', 'site', 'location', 'device', 'model'] as const;
