/** The words for the user manual and the installer. */
import { isInNearFieldOf } from '../calculation/judge-sum';
import { isPass } from '../calculation/verdict';
import { CLOSEST_M } from '../physics/far-field';
import { FCC_V06_EXTREMITY } from '../standards/fcc-v06';
import { ISED } from '../standards/ised';
import type { Case, Evaluation } from './cases';
import { type Block, heading, paragraph, sentences } from './content';
import type { DeviceClass } from './details';
import { atText, bothSystems, standardNames, statedLength } from './figures';

const statement = (text: string): Block => ({ kind: 'statement', text });
const holdsAnywhere = ({ result: { verdict, exemption } }: Evaluation) =>
  verdict === 'exempt' && (exemption === '1-mw' || exemption === 'en-62479');

/** The separation that this exhibit supports: 0 if none is needed, and undefined if it supports none. */
function supportedM(one: Case, deviceClass: DeviceClass): number | undefined {
  const { evaluations, separationM } = one;
  if (evaluations.every(holdsAnywhere)) return 0;
  if (deviceClass === 'portable' && evaluations.every(({ result }) => isPass(result.verdict))) {
    const farthestM = Math.max(...(evaluations[0]?.rows ?? []).map(({ result }) => result.atDistanceM ?? 0));
    const isByExemption = evaluations.every(({ result }) => result.verdict === 'exempt');
    return farthestM <= CLOSEST_M && isByExemption ? 0 : farthestM;
  }
  // Keeping further away mends an excess, and leaves the near field. It resolves no finding, and is no SAR evaluation.
  const isMended = ({ result: { verdict, sarApplies }, rows }: Evaluation) =>
    isPass(verdict) ||
    verdict === 'not-evaluated' ||
    (verdict === 'over-limit' && !sarApplies) ||
    (verdict === 'not-shown' && !sarApplies && one.setByNearField && rows.some(isInNearFieldOf));
  return evaluations.every(isMended) ? separationM : undefined;
}

function statementsOf(one: Case, deviceClass: DeviceClass): Block[] {
  const { evaluations } = one;
  const metres = supportedM(one, deviceClass);
  const names = standardNames(evaluations).replace(/ v06(?: extremity)?/g, '');
  if (metres === undefined)
    return [paragraph('No statement for the user manual is offered, since compliance is not shown.')];
  const forWorkers = evaluations.every(({ limits }) => limits.tier === 'occupational');
  const byGain = evaluations.some(({ result }) => result.verdict === 'not-evaluated');
  const reasons = sentences(
    evaluations.some(({ result }) => !isPass(result.verdict)) &&
      !byGain &&
      `This calculation does not show compliance at ${atText(one)}. The statements below hold only for the separation that they give.`,
    one.setByNearField &&
      deviceClass !== 'portable' &&
      'The separation is longer than the compliance distance, because the model holds only beyond wavelength / 2π.',
  );
  const english = sentences(
    metres === 0
      ? `This equipment meets the ${names} requirements for exposure to radio frequency energy. It needs no separation from the body.`
      : `To meet the ${names} limits for exposure to radio frequency energy, keep at least ${bothSystems(metres)} between the antennas and any person while the equipment is transmitting.`,
    evaluations.some(({ limits }) => limits.standard === FCC_V06_EXTREMITY) &&
      'It is for use in the hand, or on a wrist, foot or ankle, only.',
    byGain && 'Use no antenna with more than the highest gain listed for its band.',
    forWorkers &&
      'This distance is only for workers who know of their exposure and can control it. The general public must be kept further away.',
  );
  const french = sentences(
    `Pour respecter les limites d’exposition aux radiofréquences d’ISDE, maintenez au moins ${statedLength(metres).replace('.', ',')} entre les antennes et toute personne pendant que l’appareil émet.`,
    byGain && 'N’utilisez aucune antenne dont le gain dépasse le maximum indiqué pour sa bande.',
    forWorkers &&
      'Cette distance ne vaut que pour les travailleurs qui connaissent leur exposition et peuvent la maîtriser. Le grand public doit rester plus éloigné.',
  );
  const installation = `Mount the antennas on a permanent structure so that nobody can come within ${bothSystems(metres)} of them. Do not exceed the power and antenna gain assessed, or reduce the cable loss. Any other transmitter at the same place needs a new assessment of the combined exposure.`;
  return [
    ...(reasons ? [paragraph(reasons)] : []),
    paragraph('For the user manual:'),
    statement(english),
    ...(evaluations.some(({ limits }) => limits.standard === ISED)
      ? [{ kind: 'statement', text: french, language: 'fr' } as const]
      : []),
    ...(deviceClass === 'fixed' && metres > 0
      ? [paragraph('Installation condition for fixed antennas:'), statement(installation)]
      : []),
  ];
}

export function statementsSection(cases: readonly Case[], deviceClass: DeviceClass): Block[] {
  return cases.flatMap((one) => [
    ...(cases.length > 1 ? [heading(2, one.name || 'Unnamed group')] : []),
    ...statementsOf(one, deviceClass),
  ]);
}
