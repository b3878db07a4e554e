// Public-domain sample texts. They are model-typed, and not collated with facsimiles.

/** The opening of the Manchu Veritable Records, on the Long White Mountain. */
export const MANCHU =
  'ᡤᠣᠯᠮᡳᠨ ᡧᠠᠩᡤᡳᠶᠠᠨ ᠠᠯᡳᠨ ᡩᡝᠨ ᠵᡠᠸᡝ ᡨᠠᠩᡤᡡ ᠪᠠ᠈ ᡧᡠᡵᡩᡝᠮᡝ ᠮᡳᠩᡤᠠᠨ ᠪᠠ᠈ ' +
  'ᡨᡝᡵᡝ ᠠᠯᡳᠨ\u202fᡳ ᠨᡳᠩᡤᡠ ᡩᡝ ᡨᠠᠮᡠᠨ\u202fᡳ ᡤᡝᠪᡠᠩᡤᡝ ᠣᠮᠣ ᠪᡳ᠈ ᡧᡠᡵᡩᡝᠮᡝ ᠵᠠᡴᡡᠨᠵᡠ ᠪᠠ᠈ ' +
  'ᡨᡝᡵᡝ ᠠᠯᡳᠨ ᠴᡳ ᡨᡠᠴᡳᡴᡝᠩᡤᡝ ᠶᠠᠯᡠ᠈ ᡥᡡᠨᡨᡠᠩ᠈ ᠠᡳᡥᡠ ᠰᡝᡵᡝ ᡳᠯᠠᠨ ᡤᡳᠶᠠᠩ᠉';

/** The title and the four sentences of King Sejong's preface, in the 15th-century Korean translation. */
export const HUNMINJEONGEUM: readonly string[] = [
  '世솅〮宗조ᇰ御ᅌᅥᆼ〮製졩〮訓훈〮民민正져ᇰ〮音ᅙᅳᆷ',
  '나랏〮말〯ᄊᆞ미〮 中듀ᇰ國귁〮에〮 달아〮 文문字ᄍᆞᆼ〮와〮로〮 서르 ᄉᆞᄆᆞᆺ디〮 아니〮ᄒᆞᆯᄊᆡ〮',
  '이〮런 젼ᄎᆞ〮로〮 어린〮 百ᄇᆡᆨ〮姓셔ᇰ〮이〮 니르고〮져〮 호ᇙ〮 배〮 이셔〮도〮 ᄆᆞᄎᆞᆷ〮내〯 제 ᄠᅳ〮들〮 시러〮 펴디〮 몯〯ᄒᆞᇙ 노〮미〮 하니〮라〮',
  '내〮 이〮ᄅᆞᆯ〮 爲윙〮ᄒᆞ〮야〮 어〯엿비〮 너겨〮 새〮로〮 스〮믈〮여듧〮 字ᄍᆞᆼ〮ᄅᆞᆯ〮 ᄆᆡᇰᄀᆞ〮노니〮',
  '사〯ᄅᆞᆷ마〯다〮 ᄒᆡ〯ᅇᅧ〮 수〯ᄫᅵ〮 니겨〮 날〮로〮 ᄡᅮ〮메〮 便뼌安ᅙᅡᆫ킈〮 ᄒᆞ고〮져〮 ᄒᆞᇙ ᄯᆞᄅᆞ미〮니라〮',
];
