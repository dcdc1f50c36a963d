/**
 * The check's own short list of headings that have no bearing on exposure. A heading counts only as a whole, apart from
 * its unit: "Height" is on the list, and "Height gain" is not. Each line is a pattern over lower-case words.
 */
import { remembering } from '../../base/remembering';
import type { Unit } from '../../quantities/units';
import type { Entry } from '../../reader/mapping/entry';
import { isAddedToRows, type Table } from '../../reader/mapping/table';
import { OTHER_UNITS } from '../../reader/words/notes';
import { wordsOf } from '../../reader/words/spelling';
import { unitsInHeading } from '../../reader/words/units-in-text';
import { isLevelUnit } from './number-reasons';

const WHOSE =
  '(?:(?:max|maximum|min|minimum|largest|antenna|ant|aerial|dish|tx|test|nominal|operating|rf|site|of|the) )*';

/** These hold only for plain numbers, lengths, frequencies and percentages. */
const PLAIN = [
  // Which channel, and how it is modulated.
  '(?:low |mid |middle |high |rf |tv |virtual |physical )?(?:channels?|ch|chan|kanal|canal|canale|信 道|チ ャ ネ ル)(?: no| number| nr)?',
  '(?:number|no) of channels|channel count|(?:e|u|nr )?arfcn|pci|(?:lte |nr )?bands?(?: no| number)?',
  '(?:data |bit |symbol |baud )?rate|bitrate|datarate|throughput|mcs(?: index)?|sf|spreading factor|scs|modulation(?: index)?|fec|code rate',
  '(?:rbs?|prbs?)(?: size| offset| allocation)?|(?:time |tx )?slots?|timeslots?',
  '(?:channel |ch |occupied |emission |carrier |[0-9]+ db )?(?:band ?width|bw|obw|width|spacing|raster)|bandbreite|带 宽|largeur de bande|ancho de banda',
  '(?:rx|receive|receiver) (?:freq|frequency|band)|prf|pulse width|span|rbw|vbw|averaging (?:time|period)',
  'power (?:class|setting|index|level setting)|(?:ue )?(?:category|cat|class)|release',
  // The antenna and where it stands.
  '(?:height|hgt|altitude|elevation|rad(?:iation)? cent(?:er|re)|centerline)(?: z| agl| amsl| above (?:ground|roof|sea)(?: level)?)?|agl|amsl|haat|[xyz]',
  '[a-z]*hohe|hauteur|altura|altezza|挂 高|高 度|高 さ|地 上 高',
  '(?:azimuth?|acimut|az|bearing|direction|orientation|方 位 角)|(?:e|m|elec|mech|electrical|mechanical)? ?(?:down ?)?tilt|edt|mdt|下 倾 角|neigung',
  '(?:h|v|horizontal|vertical|[0-9] db)? ?(?:beam ?width|hpbw)|[hv]bw|(?:elevation |off axis )?angle',
  '(?:aperture |subreflector )?(?:diameter|dimensions?|length|size|aperture|(?:surface )?area)|durchmesser|diametro|diametre|(?:[a-z]+ )?efficiency',
  '(?:cable|feeder|feedline|coax) length|antenna (?:separation|spacing)(?: distance)?|(?:wavelength|lambda|λ)(?: 2 ?(?:π|pi))?',
  'connector(?: type)?|mount|(?:rx|receive|standby) (?:duty(?: cycle)?|time)|availability|v?swr|impedance|lat|latitude|lon|lng|long|longitude|easting|northing|floor|storey|room|rack|zip(?: code)?|post ?code',
  // Paperwork.
  '(?:[a-z]+ )?date|datum|fecha|日 期|year|month|time|rev|revision|version|firmware|issue|page|sheet|table|figure|section|clause|photo',
  '(?:[a-z]+ ){0,2}(?:id|code)|(?:work|purchase|sales|sort) order|tac|lac|sn|s n|sku|phone|pi|π',
  '(?:serial|part|model|report|test|job|project|order|item|row|line|site|sample|licen[cs]e|asset|ref|reference|sector|cell|fcc|rule)(?: no| nr| n| number)?',
  '(?:no|nr|number) (?:of the|der|de l|de la) (?:antenna|antenne|antena)|lfd nr|laufnummer(?: n)?|序 号|编 号|番 号',
  '(?:unit |total )?(?:price|cost)|preis|prix|precio|prezzo|价 格|weight|mass|stock|(?:supply )?voltage|current|(?:ambient )?(?:temperature|temp)|humidity',
];

const RULE =
  '(?:fcc|ic|ised|rss|en|etsi|ce|eu|sar|mpe|kdb|table|part|issue|g|[0-9.]+|regulatory|test|exemption|exempt|exclusion|based|low|power|output|conducted|radiated|peak|eirp|erp|e i r p|psd|for|extremity|body|head)';

/** These hold in decibels and in units of power too. */
const LEVELS_TOO = [
  `(?:${RULE} )*(?:limits?|limitation|thresholds?|caps?|pth|p th|grenzwert|限 值)(?: level| power| value)?(?: ${RULE})*`,
  '(?:allowed|allowable|permitted|permissible) (?:antenna )?(?:gain|eirp|erp)',
  '(?:[a-z]+ ){0,4}(?:loss|losses|attenuation|attenuator)(?: (?:per|to|in|at)(?: [a-z0-9]+){1,3})?|fspl|fade margin|[a-z]*(?:dampfung|verluste?)|.*(?:损 耗|衰 减|損 失)',
  '(?:pertes?|perdidas?|perdite|atenuacion|attenuazione|affaiblissement)(?: [a-z]+){0,3}',
  '(?:rx|receive|received|receiver|receiving|lna) (?:antenna |ant )?(?:gain|power|level|sensitivity)|sensitivity|rssi|rsrp|snr|sinr|evm|noise(?: figure| floor)?',
  '(?:dc |ac )?power (?:consumption|draw|supply|dissipation)|(?:dc|ac|mains|supply) (?:input )?power|consumption|leistungsaufnahme|功 耗|reflected power',
  '(?:meter|analy[sz]er) reading|reading|psd|power spectral density|isolation|xpd|front to back(?: ratio)?|f b(?: ratio)?|papr|mpr|back ?off|power (?:reduction|back ?off)',
  'dbi to dbd|dbd to dbi',
];

const whole = (patterns: readonly string[]) =>
  new RegExp(`^${WHOSE}(?:${patterns.join('|')})(?: no| nr| number)?$`, 'u');
const [IS_PLAIN, IS_LEVEL] = [whole(PLAIN), whole(LEVELS_TOO)];

const OTHER_UNIT = new RegExp(
  String.raw`[([]\s*(?:(?:${OTHER_UNITS}|[gsh]|k?N)\.?\s*[)\]]|(?:in )?(?:degrees|grad)\b)|\s(?:°|deg(?:rees)?|kg|ms|[kMG]bps)$`,
  'i',
);

export function namesOtherUnit(heading: string, unit: Unit | undefined): boolean {
  return OTHER_UNIT.test(heading) && (!isLevelUnit(unit) || /\/ ?(?:kg|\d* ?[kM]?Hz)/i.test(heading));
}

/** A heading's words, without its unit and without a symbol in brackets. */
const wordsOfHeading = remembering((heading) =>
  wordsOf(unitsInHeading(heading.replace(/#/g, ' no ')).rest.replace(/\([^)]{0,6}\)|%/g, ' '))
    .filter((word) => word !== '(' && word !== ')')
    .join(' '),
);

export function isKnownHeading(heading: string, unit: Unit | undefined): boolean {
  if (heading.length > 100) return false;
  const words = wordsOfHeading(heading);
  return isAddedToRows(heading) || IS_LEVEL.test(words) || (!isLevelUnit(unit) && IS_PLAIN.test(words));
}

/** The build of an antenna, which an EIRP or ERP already holds and a gain may not. */
export const describesArray = (heading: string) =>
  /^(?:(?:no|number) of )?(?:bays|elements|panels|tiers)$/.test(wordsOfHeading(heading));

/** Headings that may number the rows, or may count. "Antenna no." is 1, 2, 3 in one table and 4, 4, 4 in the next. */
const NUMBERING =
  /^(?:(?:tx |rf )?(?:ant|antenna|antenne|antena|port|chain|path|carrier|radio|beam|source|transmitter|position|pos|index|idx)(?: no| nr| number| for mimo)?|(?:tx |sr |sl )?(?:no|nr|n|number))$/;
/** Fewer numbers in a row than this may be counts that happen to rise. */
const SURELY_ROW_NUMBERS = 5;

/** Whether a column only numbers its rows, antennas or chains: from 0 or 1 upwards, and perhaps starting again. */
export function onlyNumbersRows({ heading, key }: Entry, table: Table, numbers: readonly number[]): boolean {
  const words = wordsOfHeading(heading);
  const countsUp = numbers.every((number, at) => number <= 1 || [0, 1].includes(number - (numbers[at - 1] ?? NaN)));
  if (NUMBERING.test(words)) return countsUp || (/^(?:no|nr|index|idx)$/.test(words) && key === table.headings[0]?.key);
  return numbers.length >= SURELY_ROW_NUMBERS && numbers.every((number, at) => number === at + 1);
}
