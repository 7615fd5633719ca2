import { quoted } from "./errors.ts";

// A spreadsheet saves these words in the language that it runs in.

const TRUE =
  "WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SANN SAND TOSI PRAWDA PRAVDA IGAZ DOĞRU ADEVĂRAT CERT ИСТИНА ІСТИНА ΑΛΗΘΕΣ";
const FALSE =
  "FALSCH FAUX FALSO ONWAAR FALSKT USANN FALSK EPÄTOSI FAŁSZ NEPRAVDA HAMIS YANLIŞ FALS ЛОЖЬ ХИБНІСТЬ ΨΕΥΔΕΣ";

export function localisedBoolean(text: string): boolean | undefined {
  const word = text.trim().normalize().toUpperCase();
  return TRUE.split(" ").includes(word) ? true : FALSE.split(" ").includes(word) ? false : undefined;
}

/** `#N/A` in several languages, the errors that end in a mark, as `#DIV/0!` and `#NAME?` do, and LibreOffice's own. */
const ERROR =
  /^(?:#(?:N\/A|NV|N\/D|N\/B|Н\/Д)|#[¡¿]?(?:DIV\/0|VALUE|VALEUR|VALORE?|WERT|WAARDE|REF|RIF|BEZUG|VERW|NAME|NOM|NOME|NOMBRE|NAAM|NUM|ZAHL|GETAL|NULL?|SPILL|CALC|ERROR|ДЕЛ\/0|ЗНАЧ)[!?]|Err:5\d\d)$/;

/** Says what is wrong with a cell that holds the error of a formula. */
export function errorCellProblem(text: string): string | undefined {
  return ERROR.test(text) ? formulaProblem(text) : undefined;
}

export function formulaProblem(text: string): string {
  return `${quoted(text)} is the error of a formula. Correct the formula, and save the file again.`;
}
