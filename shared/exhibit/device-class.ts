import { lengthText } from '../base/display';
import { InputError } from '../base/errors';
import type { Assessment } from '../groups/types';
import { PORTABLE_WITHIN_M } from '../physics/far-field';
import type { DeviceClass } from './details';

/** A device that people must keep further from than this is taken to be installed, unless the user says otherwise. */
const MOBILE_UP_TO_M = 1;

const groupsIn = ({ tables }: Assessment) => tables.flatMap(({ groups }) => groups);

/** Whether no distance is given and none is needed, as under EN 62479. */
export function isExemptAnywhere(assessments: readonly Assessment[]): boolean {
  return assessments
    .flatMap(groupsIn)
    .every(({ result, rows }) => result.exempt && rows.every((row) => row.result.atDistanceM === undefined));
}

/**
 * The class that the user gave, or else the one that the distance suggests.
 * @throws if the two contradict each other.
 */
export function deviceClassOf(assessments: readonly Assessment[], declared: DeviceClass | undefined): DeviceClass {
  const distancesM = assessments
    .flatMap(groupsIn)
    .flatMap(({ rows }) => rows.flatMap(({ result }) => result.atDistanceM ?? []));
  if (distancesM.length === 0) return declared ?? (isExemptAnywhere(assessments) ? 'portable' : 'fixed');
  const closestM = Math.min(...distancesM);
  const isPortable = closestM < PORTABLE_WITHIN_M;
  if (declared && isPortable !== (declared === 'portable'))
    throw new InputError(
      `deviceClass is ${declared}, but the distance is ${lengthText(closestM)}. A device is portable if it is used closer than 20 cm, and otherwise mobile or fixed.`,
      'invalid-option',
    );
  return declared ?? (isPortable ? 'portable' : Math.max(...distancesM) <= MOBILE_UP_TO_M ? 'mobile' : 'fixed');
}
