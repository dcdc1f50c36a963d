import { CHINESE } from './chinese';
import { ENGLISH, type Vocabulary } from './english';
import { FRENCH } from './french';
import { GERMAN } from './german';
import { ITALIAN } from './italian';
import { JAPANESE } from './japanese';
import { SPANISH } from './spanish';

export const LANGUAGES: readonly Vocabulary[] = [ENGLISH, GERMAN, FRENCH, SPANISH, ITALIAN, CHINESE, JAPANESE];
