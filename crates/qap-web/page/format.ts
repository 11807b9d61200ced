// Numbers and words for people.

const amounts = new Intl.NumberFormat("en", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
  signDisplay: "negative",
});

/** A cost that comes as text keeps all its whole digits. */
export const amount = (value: number | string): string => amounts.format(value as number).replace("-", "−");

/** For a column of parts of a cost, where fractions would only distract. */
export const roughly = (value: number): string => amount(Math.abs(value) < 100 ? value : Math.round(value));

export const unsigned = (value: string): string => amount(value.replace(/^-/, ""));

export function percent(value: number): string {
  const size = Math.abs(value);
  return size > 0 && size < 0.05 ? "under 0.1%" : `${size.toFixed(1)}%`;
}

export const count = (number: number, one: string, many = `${one}s`): string =>
  `${amount(number)} ${number === 1 ? one : many}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A column as a spreadsheet names it. */
export const columnName = (column: number): string =>
  (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
