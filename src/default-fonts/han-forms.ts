/** The languages whose Han characters differ from Korean Hanja, which are all that the default fonts have. */
export const LANGUAGES_WITH_OWN_HAN = ['zh', 'cmn', 'yue', 'lzh', 'ja'];

const HAS_OWN_HAN = new RegExp(`^(${LANGUAGES_WITH_OWN_HAN.join('|')})(-|$)|-(Hans|Hant|Jpan)(-|$)`, 'i');

export function hasOwnHanForms(language: string | undefined): boolean {
  return language !== undefined && HAS_OWN_HAN.test(language);
}
