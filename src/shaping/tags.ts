// From Unicode script codes and BCP 47 language tags to the tags of the OpenType registry.
import { isRealScript } from '../unicode/script.js';

/** The scripts whose tag is not just their code in lower case. */
const SCRIPT_TAGS: Readonly<Record<string, string | undefined>> = {
  Hira: 'kana',
  Hrkt: 'kana',
  Laoo: 'lao',
  Nkoo: 'nko',
  Vaii: 'vai',
  Yiii: 'yi',
  Zmth: 'math',
  Beng: 'bng2 beng',
  Deva: 'dev2 deva',
  Gujr: 'gjr2 gujr',
  Guru: 'gur2 guru',
  Knda: 'knd2 knda',
  Mlym: 'mlm2 mlym',
  Mymr: 'mym2 mymr',
  Orya: 'ory2 orya',
  Taml: 'tml2 taml',
  Telu: 'tel2 telu',
};

/** A language, then its tags in order of preference. A three-letter code that is not here is tried as a tag itself. */
const LANGUAGES = `
  mn MNG,mvf MNG,khk MNG,xal KLM TOD,sjo SIB,mnc MCH,evn EVK,sa SAN,bo TIB,dz DZN,ko KOR KOH,okm KOH,ja JAN,ain AIN,
  ar ARA,arb ARA,ary MOR ARA,arz ARA,fa FAR,pes FAR,prs DRI FAR,ur URD,ps PAS,sd SND,ks KSH,ku KUR,ckb KUR,kmr KUR,ug UYG,
  ms MLY,pa PAN,bal BLI,skr SRK,aii SWA SYR,cld SYR,syc SYR,tru TUA SYR,he IWR,iw IWR,yi JII,ji JII,lad JUD,
  af AFK,br BRE,bs BOS,ca CAT,co COS,cs CSY,cy WEL,da DAN,de DEU,en ENG,eo NTO,es ESP,et ETI,eu EUQ,fi FIN,fil PIL,fo FOS,
  fr FRA,fy FRI,ga IRI IRT,gd GAE,gl GAL,gn GUA,hr HRV,hu HUN,id IND MLY,is ISL,it ITA,kl GRN,la LAT,lb LTZ,lt LTH,lv LVI,
  mh MAH,mi MRI,mo MOL ROM,mt MTS,nb NOR,nl NLD,nn NYN,no NOR,nv NAV ATH,oc OCI,pl PLK,pt PTG,rm RMS,ro ROM,se NSM,
  sma SSM,smj LSM,smn ISM,sms SKS,sk SKY,sl SLV,sq SQI,sv SVE,tl TGL,vi VIT,ee EWE,ff FUL,ha HAU,ig IBO,ln LIN,so SML,sw SWK,
  wo WLF,yo YBA,az AZE,crh CRT,tk TKM,tr TRK,uz UZB,ab ABK,ba BSH,be BEL,bg BGR,ce CHE,cu CSL,cv CHU,kk KAZ,ky KIR,mk MKD,
  os OSS,ru RUS,sah YAK,sr SRB,tg TAJ,tt TAT,tyv TUV,uk UKR,el ELL,hy HYE0 HYE,ka KAT,am AMH,ti TGY`;

const languageTags = new Map(
  LANGUAGES.split(',').map((entry) => {
    const [language, ...tags] = entry.trim().split(' ');
    return [language, tags];
  }),
);

const VARIANT_TAGS: Readonly<Record<string, string>> = {
  fonipa: 'IPPH',
  fonnapa: 'APPH',
  polyton: 'PGR',
  syre: 'SYRE',
  syrj: 'SYRJ',
  syrn: 'SYRN',
};

export function scriptTagsFor(script: string): string[] {
  return isRealScript(script)
    ? (SCRIPT_TAGS[script] ?? script.toLowerCase()).split(' ').map((tag) => tag.padEnd(4))
    : [];
}

function chineseTags(language: string, subtags: readonly string[]): string[] {
  if (subtags.includes('hans')) return ['ZHS'];
  if (subtags.includes('mo')) return ['ZHTM', 'ZHH'];
  if (subtags.includes('hk') || language === 'yue') return ['ZHH'];
  return subtags.includes('hant') || subtags.includes('tw') || language === 'lzh' ? ['ZHT'] : ['ZHS'];
}

function unpaddedTags([language, ...subtags]: readonly string[]): string[] {
  const variant = Object.keys(VARIANT_TAGS).find((subtag) => subtags.includes(subtag));
  if (variant) return [VARIANT_TAGS[variant]];
  if (['zh', 'cmn', 'yue', 'lzh', 'hak', 'nan', 'wuu'].includes(language)) return chineseTags(language, subtags);
  if (language === 'ro' && subtags.includes('md')) return ['MOL', 'ROM'];
  return languageTags.get(language) ?? (language.length === 3 ? [language.toUpperCase()] : []);
}

/** `language` is in lower case. */
export function languageTagsFor(language: string): string[] {
  return unpaddedTags(language.split('-')).map((tag) => tag.padEnd(4));
}
