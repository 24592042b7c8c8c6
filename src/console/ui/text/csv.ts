/** A header row and one record. A spreadsheet would run a cell that starts like a formula. */
export function csvOf(record: Record<string, string>): string {
  const cell = (text: string) =>
    `"${text.replace(/^[=+\-@\t\r]/, (start) => `'${start}`).replaceAll('"', '""')}"`;
  const rows = [Object.keys(record), Object.values(record)];
  return rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
