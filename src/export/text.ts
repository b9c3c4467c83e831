/** One line, without the control characters that no format can hold. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]+/gu, ' ');

export const escapeHtml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Whether a spreadsheet would take the text for a formula. */
export const looksLikeFormula = (text: string): boolean => /^\s*[=+\-@]/.test(text);

/** A leading apostrophe is the spreadsheets' own mark for "this is text". */
export const spreadsheetText = (text: string): string =>
  looksLikeFormula(text) ? `'${oneLine(text)}` : oneLine(text);
