const { recalcFile } = require('../../support/files');
const { sheetXml, workbookParts, zipParts } = require('../../support/raw-workbook');
const { findingsOf } = require('../../support/tables');

const ROWS = [
  ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'],
  [2412, 20, 6],
];

test("a workbook's comments and text boxes are read", async () => {
  const related = (kind, target) =>
    `<Relationship Id="${kind}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}" Target="../${target}"/>`;
  const more = {
    'xl/worksheets/_rels/sheet7.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${related('comments', 'c.xml')}${related('drawing', 'd.xml')}</Relationships>`,
    'xl/c.xml':
      '<comments><commentList><comment ref="B2"><text><r><t>per port, </t></r><r><t>4 ports</t></r></text></comment></commentList></comments>',
    'xl/d.xml':
      '<x:wsDr xmlns:x="x" xmlns:a="a"><x:txBody><a:p><a:r><a:t>Booster: 2 W</a:t></a:r></a:p></x:txBody></x:wsDr>',
  };
  const file = zipParts(workbookParts(sheetXml(ROWS), { more }));
  expect(findingsOf((await recalcFile(file)).result)).toMatchObject([
    { cell: 'B2', message: expect.stringMatching(/^A comment says "per port, 4 ports"/) },
    { message: expect.stringMatching(/^A text box says "Booster: 2 W".*ignore=text-box/) },
  ]);
  expect(findingsOf((await recalcFile(file, { columns: { ignore: ['B2', 'text-box'] } })).result)).toEqual([]);
});
