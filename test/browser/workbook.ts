import { strToU8, zipSync } from 'fflate';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** An Excel file with one interval to a row. Libraries treat a large one differently from a small one. */
export function workbook(intervals: number) {
  const at = (minute: number) => new Date(Date.UTC(2027, 2, 1, 0, minute)).toISOString();
  const table = [
    ['Start', 'End'],
    ...Array.from({ length: intervals }, (_, index) => [at(2 * index), at(2 * index + 1)]),
  ];
  const rows = table.map((cells, row) => {
    const texts = cells.map(
      (text, column) => `<c r="${'AB'[column]}${row + 1}" t="inlineStr"><is><t>${text}</t></is></c>`,
    );
    return `<row r="${row + 1}">${texts.join('')}</row>`;
  });
  return Buffer.from(
    zipSync({
      'xl/workbook.xml': strToU8(
        `<workbook xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Passes" sheetId="1" r:id="one"/></sheets></workbook>`,
      ),
      'xl/_rels/workbook.xml.rels': strToU8(
        `<Relationships><Relationship Id="one" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
      ),
      'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`),
    }),
  );
}
