import { mayMention } from './look-up';
import { is, wordingOf } from './wording';

const mayBeTogether = mayMention('together');

/** A denial comes before the word, or straight after it, as in "Simultaneous transmission: not supported". */
function affirms(sentence: string): boolean {
  const { tokens } = wordingOf(sentence.slice(0, 300).replace(/n['’]t\b|\bn\/a\b/gi, ' not '));
  const at = tokens.findIndex((token) => is(token, 'together'));
  const end = tokens.findIndex(({ text }, index) => index > at && ['and', 'so'].includes(text));
  return at >= 0 && !tokens.slice(0, end < 0 ? undefined : end).some((token) => is(token, 'not'));
}

/** Whether a line says that sources transmit at the same time, and does not deny it. */
export function saysTogether(text: string): boolean {
  return mayBeTogether(text) && text.split(/[;。]|\.\s/).some(affirms);
}
