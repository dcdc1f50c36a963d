import { SUMMARY_FIELDS } from '../../shared/assessment/result';
import { list, object, reference, type Schema, text } from '../../shared/base/schema';
import { VERSION } from '../../shared/base/version';
import { CHOICES, DETAIL_NAMES, DETAILS } from '../../shared/exhibit/details';
import { CHARSETS } from '../../shared/files/text/charsets';
import { ALL_LIMITS } from '../../shared/standards/limits';
import { EXHIBIT_FORMATS } from '../service/exhibit';
import { OPERATIONS } from '../service/operations';
import { RESPONSE_DEFINITIONS } from './schemas';

const ADVANCED = { 'x-ms-visibility': 'advanced' };
const standard = text('Standard', 'The limits to apply. FCC, for the general public, if left empty.', {
  enum: ALL_LIMITS.map(({ name }) => name),
});
const distance = text('Distance', 'Evaluate exposure at this distance: metres, or with a unit such as 20 cm.');
const reflection = text(
  'Reflection',
  'The factor on power density: 1 to 4, ground (2.56) or full (4). 1 if left empty.',
  ADVANCED,
);
const column = text(
  'Columns',
  'Say which column or cell is what, or that one is not used, such as power=Pout:W; gain=$B$5; ignore=Floor.',
  ADVANCED,
);
const range = text(
  'Range',
  'Read only here, such as MPE!A4:I20, or MPE! for a whole sheet. Every sheet if left empty.',
  ADVANCED,
);
const mapping = text('Saved mapping', 'The JSON of a saved mapping, or the Mapping of an earlier result.', ADVANCED);
const given = text('Given inputs', 'Supply inputs that the table lacks, such as frequency=5800; gain=3 dBd.', ADVANCED);
const together = text(
  'Together',
  'The sources that transmit together, such as LTE + BLE; Wi-Fi + BLE. All of them if left empty.',
  ADVANCED,
);
const encoding = text('Encoding', 'The encoding of a csv file. It is told from the file if left empty.', {
  enum: CHARSETS,
  ...ADVANCED,
});
const rows = list(
  'Rows',
  'The band table, such as the value of List rows present in a table.',
  object('Table row', 'One transmitter, keyed by its headings.', {}, []),
);
const file = (description: string) => text('File content', description, { format: 'binary' });

const inQuery = (parameters: Record<string, Schema>) =>
  Object.entries(parameters).map(([name, schema]) => ({ name, in: 'query', required: false, ...schema }));
const body = (schema: object) => ({ name: 'body', in: 'body', required: true, schema });
const fileParameters = [
  body(file('The csv, xlsx, xlsm, xls, xlsb or ods file.')),
  ...inQuery({ standard, distance, reflection, column, given, together, encoding, range, mapping }),
];

const header = ({ description }: Pick<Schema, 'description'>) => ({ type: 'integer', description });
const COUNT_HEADERS = {
  'x-mpe-rows': header(SUMMARY_FIELDS.rows),
  'x-mpe-errors': header(SUMMARY_FIELDS.errors),
  'x-mpe-understated': header(SUMMARY_FIELDS.understated),
  'x-mpe-over-limit': header(SUMMARY_FIELDS.overLimit),
  'x-mpe-warnings': header({ description: 'Things that a person should check.' }),
  'x-mpe-checks': header(SUMMARY_FIELDS.checks),
};
const resultResponse = { description: 'The result.', schema: reference('Result') };
const fileResponse = (description: string) => ({ description, schema: file(description), headers: COUNT_HEADERS });
const errorResponse = { default: { description: 'The request could not be answered.', schema: reference('Error') } };
const runningResponse = {
  202: {
    description: 'The job is stored. Power Automate waits for its answer by itself.',
    schema: reference('Job'),
    headers: {
      Location: { type: 'string', description: 'Where to ask for the answer.' },
      'Retry-After': { type: 'integer', description: 'Seconds to wait before asking.' },
    },
  },
};

const REQUEST_DEFINITIONS = {
  RowsRequest: object('Request', 'A band table and its options.', { rows, standard, distance, reflection, mapping }, [
    'rows',
  ]),
  ExhibitRequest: object(
    'Request',
    'Rows or a file, and the details of the device.',
    {
      file: text('File content', 'A csv, xlsx, xlsm, xls, xlsb or ods file. Give this or the rows.', {
        format: 'byte',
      }),
      rows,
      ...Object.fromEntries(
        DETAIL_NAMES.map((name) => [name, text(DETAILS[name], `${DETAILS[name]}, as the exhibit is to show it.`)]),
      ),
      deviceClass: text('Device class', 'From the distance if left empty.', { enum: CHOICES.deviceClass }),
      paper: text('Paper', 'Letter if left empty.', { enum: CHOICES.paper, ...ADVANCED }),
      logo: text('Logo', 'A PNG or JPEG of up to 1 MB.', { format: 'byte', ...ADVANCED }),
      standards: list('Standards', 'The standards to show side by side. FCC if left empty.', standard),
      distance,
      reflection,
      mapping,
    },
    [],
  ),
};

const OCTETS = ['application/octet-stream'];

/** Flows store these ids: never change one. */
const ACTIONS: Record<
  (typeof OPERATIONS)[number],
  {
    operationId: string;
    summary: string;
    description: string;
    parameters: object[];
    response: object;
    consumes?: string[];
    produces?: string[];
  }
> = {
  recalculate: {
    operationId: 'RecalculateRows',
    summary: 'Recalculate rows',
    description:
      'Gives the RF exposure distance of each row and of all bands together, and checks any figures that the rows state.',
    parameters: [body(reference('RowsRequest')), ...inQuery({ column, given, together })],
    response: resultResponse,
  },
  'recalculate/file': {
    operationId: 'RecalculateFile',
    summary: 'Recalculate a file',
    description: 'Gives back a band spreadsheet with result columns beside its own, and counts what is understated.',
    parameters: fileParameters,
    response: fileResponse('The same file, with result columns. An xls, xlsb or ods file comes back as xlsx.'),
    consumes: OCTETS,
    produces: OCTETS,
  },
  'recalculate/file/json': {
    operationId: 'CheckFile',
    summary: 'Check a file',
    description: 'Gives the results and findings for a band spreadsheet as dynamic content.',
    parameters: fileParameters,
    response: resultResponse,
    consumes: OCTETS,
  },
  exhibit: {
    operationId: 'CreateExhibit',
    summary: 'Create an exhibit',
    description: 'Writes an RF exposure statement from rows or a file, as a Word document or a web page.',
    parameters: [
      body(reference('ExhibitRequest')),
      ...inQuery({
        format: text('Format', 'docx if left empty.', { enum: EXHIBIT_FORMATS }),
        column,
        given,
        together,
        encoding,
        range,
      }),
    ],
    response: fileResponse('The exhibit.'),
    produces: OCTETS,
  },
};

function lookUp(operationId: string, summary: string, description: string, schema: string) {
  return {
    get: {
      operationId,
      summary,
      description,
      ...ADVANCED,
      responses: { 200: { description, schema: reference(schema) }, ...errorResponse },
    },
  };
}

/** Hidden from makers. A connector passes on only the paths that it declares, and a flow polls this one. */
const JOB_ANSWER = {
  get: {
    operationId: 'GetJobAnswer',
    summary: 'Get the answer of a job',
    description: 'Gives 202 while a job runs, and then what its action gives.',
    'x-ms-visibility': 'internal',
    parameters: [
      {
        name: 'id',
        in: 'path',
        required: true,
        'x-ms-url-encoding': 'single',
        ...text('Job ID', 'From the address of the job.'),
      },
      { name: 'token', in: 'query', required: true, ...text('Job token', 'From the address of the job.') },
    ],
    responses: { 200: { description: 'A result or a file.', schema: {} }, ...runningResponse, ...errorResponse },
  },
};

/** The custom connector's OpenAPI 2.0 definition, for the app at an address. */
export function connectorDefinition(origin: string) {
  const url = new URL(origin);
  const actions = OPERATIONS.flatMap((operation) => {
    const { response, ...action } = ACTIONS[operation];
    const asJob = {
      operationId: `${action.operationId}Job`,
      summary: `${action.summary} as a job`,
      description: `${action.description} For work that takes more than two minutes.`,
    };
    return [
      [`/${operation}`, { post: { ...action, responses: { 200: response, ...errorResponse } } }],
      [
        `/jobs/${operation}`,
        { post: { ...action, ...asJob, responses: { 200: response, ...runningResponse, ...errorResponse } } },
      ],
    ] as const;
  });
  return {
    swagger: '2.0',
    info: {
      title: 'MPE Calculator',
      description:
        'Calculates how far people have to stay from radio transmitters, and finds the mistakes in band spreadsheets.',
      version: VERSION,
      contact: { name: 'MPE Calculator', url: `${url.origin}/help.html` },
    },
    host: url.host,
    basePath: '/api',
    schemes: [url.protocol.slice(0, -1)],
    consumes: ['application/json'],
    produces: ['application/json'],
    securityDefinitions: { api_key: { type: 'apiKey', in: 'header', name: 'x-functions-key' } },
    security: [{ api_key: [] }],
    paths: {
      ...Object.fromEntries(actions),
      '/jobs/{id}': JOB_ANSWER,
      '/standards': lookUp(
        'ListStandards',
        'List the standards',
        'Lists the standards with their ranges, citations and sourcing.',
        'Standards',
      ),
      '/health': lookUp('GetHealth', 'Get the version', 'Shows that the service is up, and its version.', 'Health'),
    },
    definitions: { ...REQUEST_DEFINITIONS, ...RESPONSE_DEFINITIONS },
    'x-ms-connector-metadata': [
      { propertyName: 'Website', propertyValue: `${url.origin}/help.html` },
      { propertyName: 'Privacy policy', propertyValue: `${url.origin}/help.html#privacy` },
      { propertyName: 'Categories', propertyValue: 'Data;Productivity' },
    ],
  };
}
