import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError, messageOf } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { DETAIL_NAMES, DETAILS } from '../../shared/exhibit/details';
import { CHARSETS } from '../../shared/files/text/charsets';
import { STANDARDS } from '../../shared/standards/list';
import { DEFAULT_PORT } from '../default-origin';
import type { ServeOptions } from '../host/serve';
import { exhibit } from './exhibit';
import { recalc } from './recalc';
import { EXIT, forTerminal } from './terminal';

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It is given twice.');
  return value;
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

function withTableOptions(command: Command): Command {
  return command
    .option('--distance <distance>', 'evaluate exposure at this distance: metres, or such as "20 cm"', once)
    .option('--reflection <factor>', '1 to 4, "ground" (2.56) or "full" (4)', once)
    .option(
      '--column <field=heading:unit>',
      'say which column or cell is what, such as power=Pout:W or power=$B$6:W, or that one is not used, as in ignore=Floor; may be repeated',
      collect,
    )
    .option(
      '--range <range>',
      'read only here, such as "MPE!A4:I20", or "MPE!" for a whole sheet; may be repeated',
      collect,
    )
    .option('--mapping <path>', 'apply a saved mapping, or the one in a folder that fits', once)
    .option('--save-mapping <file>', 'write the mapping that was used, as JSON', once)
    .option(
      '--given <field=value>',
      'supply an input that the table lacks, such as frequency=5800; may be repeated',
      collect,
    )
    .option(
      '--together <names>',
      'sources that transmit together, such as "LTE + LoRa + BLE", or "none"; may be repeated (default: all)',
      collect,
    )
    .option('--encoding <name>', `of a text file: ${CHARSETS.join(', ')} (default: told from its bytes)`, once);
}

const standards = `${STANDARDS.map(({ id }) => id).join(', ')}; add " occupational" for that tier; or a limit such as "1 W/m2"`;
const program = new Command('mpe')
  .description('RF exposure compliance distances (47 CFR 1.1310 and other standards)')
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError('Add --help to see the options.');

withTableOptions(
  program
    .command('recalc')
    .description('recalculate band tables and audit the figures that they state')
    .argument('<files...>', 'csv, xlsx, xlsm, xls, xlsb or ods files, JSON requests, or folders of them')
    .option('--out <path>', 'write the file with result columns here; a folder for several files', once)
    .option('--json', 'print only the result, as JSON')
    .option(
      '--strict',
      'also exit 1 if a figure is understated, a finding is unsafe, or a group is not shown to comply',
    )
    .option('--standard <standard>', standards, once),
)
  .addHelpText(
    'after',
    '\nExit status: 0 done, 1 a row has an error, 2 unusable input.\nExample: mpe recalc bands.xlsx --out checked.xlsx --distance "20 cm"',
  )
  .action(recalc);

const exhibitCommand = program
  .command('exhibit')
  .description('write an RF exposure statement, ready to file')
  .argument('<file>', 'a csv, xlsx, xlsm, xls, xlsb or ods file, or a JSON request')
  .requiredOption('--out <path>', 'a .docx or .html file', once)
  .option('--standard <standard>', `${standards}; may be repeated`, collect)
  .option('--device-class <class>', 'fixed, mobile or portable (default: from the distance)', once)
  .option('--paper <size>', 'Letter (default) or A4', once)
  .option('--logo <file>', "the laboratory's logo, a PNG or JPEG of up to 1 MB", once);
withTableOptions(exhibitCommand).action(exhibit);
for (const name of DETAIL_NAMES)
  exhibitCommand.addOption(
    new Option(`--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} <text>`, DETAILS[name]).argParser(
      once,
    ),
  );

program
  .command('serve')
  .description('serve the add-in and the API; jobs use the storage in AzureWebJobsStorage')
  .option('--port <port>', 'port to listen on', readPort, DEFAULT_PORT)
  .option('--http', 'plain HTTP, which Excel will not load')
  .option('--host <address>', 'address to listen on (default: loopback, or all if MPE_API_KEY is set)')
  .addOption(new Option('--sideload', 'also load the add-in into Excel for Windows or Mac').conflicts('http'))
  .action(async (options: ServeOptions) =>
    (await import(/* webpackChunkName: "serve" */ '../host/serve')).serve(options),
  );

program
  .command('manifest')
  .description("write the add-in's manifest for a host")
  .requiredOption('--url <url>', 'where the add-in is served, such as https://mpe.example.com', once)
  .option('--out <path>', 'write it here, not to standard output', once)
  .action(async ({ url, out }: { url: string; out?: string }) =>
    (await import(/* webpackChunkName: "manifest" */ './manifest')).manifest(url, out),
  );

// A reader that has seen enough, such as `head`, closes the pipe. Files are still written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.unusable;
  else {
    console.error(
      `mpe: ${error instanceof InputError || !(error instanceof Error) ? forTerminal(messageOf(error)) : (error.stack ?? '')}`,
    );
    process.exitCode = EXIT.unusable;
  }
});
