/** Numbers as words, without accents, in English, German, French, Spanish, Italian and Chinese. */
const WORDS: Record<number, string> = {
  2: 'two zwei deux dos 二 两 兩 双 雙',
  3: 'three drei trois tres tre 三',
  4: 'four vier quatre cuatro quattro 四',
  5: 'five funf cinq cinco cinque 五',
  6: 'six sechs seis sei 六',
  7: 'seven sieben siete sette 七',
  8: 'eight acht huit ocho otto 八',
  10: 'ten zehn dix diez dieci',
  12: 'twelve zwolf douze doce dodici',
  16: 'sixteen sechzehn seize dieciseis sedici',
};

export const NUMBER_WORDS: ReadonlyMap<string, number> = new Map(
  Object.entries(WORDS).flatMap(([number, words]) => words.split(' ').map((word) => [word, Number(number)] as const)),
);
