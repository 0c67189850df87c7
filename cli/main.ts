import { isatty } from 'node:tty';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { escapeControls } from '../src/base/errors.ts';
import { type HullFlags, hull } from './commands/hull.ts';
import type { LineFlags } from './commands/lines.ts';
import type { MergeFlags } from './commands/merge.ts';
import type { OverlapFlags } from './commands/overlap.ts';
import { addFlags, number } from './flags.ts';
import { EXAMPLES, SHORT_HELP } from './help.ts';
import { report } from './run.ts';

/** A person who is new wants one screen. The other commands have few enough flags to show them all. */
function showShortHelp(): never {
  process.stdout.write(SHORT_HELP);
  throw new CommanderError(0, 'commander.helpDisplayed', '');
}

/** Reads stdin unless inputs are named. A person at a terminal who named none wants the help. */
function withInputs<Flags>(action: (inputs: string[], flags: Flags) => Promise<void>) {
  return async (given: string[], _flags: unknown, command: Command): Promise<void> => {
    const all = command.optsWithGlobals();
    const config = all.config === undefined ? undefined : (await import('./config.ts')).readConfig(all.config, command);
    const typed = Object.entries(all).filter(([name]) => command.getOptionValueSourceWithGlobals(name) === 'cli');
    const flags = { ...all, ...config?.options, ...Object.fromEntries(typed) };
    const inputs = given.length > 0 ? given : (config?.input ?? []);
    const named = inputs.length > 0 || flags.listen !== undefined;
    if (!named && isatty(0)) return command.parent ? command.help() : showShortHelp();
    return action(named ? inputs : ['-'], flags as Flags);
  };
}

const program: Command = new Command('hullstream')
  .description('Keeps the exact convex hull of a stream of points, and writes it as JSON lines.')
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    outputError: (text, write) =>
      write(
        `${escapeControls(
          text
            .trimEnd()
            .replace(/^error:/, 'hullstream:')
            .replace('\n(Did', ' (Did'),
        )}\n`,
      ),
  })
  .showHelpAfterError('See hullstream --help.')
  .addHelpText('after', EXAMPLES);

addFlags(program, 'hull')
  .argument('[input...]', 'files, - for stdin (the default), or tcp, ws, wss, mqtt(s), mqtt+ws(s), gpsd and nats URLs')
  .action(withInputs<HullFlags>(hull));

addFlags(program.command('merge'), 'merge')
  .description('combine hull records, such as those of shards or of days, or show what a state holds')
  .argument('[input...]', 'files of records, states, - for stdin (the default), or a nats:// URL with --group')
  .action(withInputs<MergeFlags>(async (inputs, flags) => (await import('./commands/merge.ts')).merge(inputs, flags)));

addFlags(program.command('overlap'), 'overlap')
  .description('the area that the hulls of each two keys share')
  .argument('[input...]', 'files of records, or - for stdin (the default)')

  .action(
    withInputs<OverlapFlags>(async (inputs, flags) => (await import('./commands/overlap.ts')).overlap(inputs, flags)),
  );

function lineCommand(name: 'slope' | 'bisect', description: string): Command {
  return addFlags(program.command(name), 'line')
    .description(description)
    .argument('[input...]', 'files, - for stdin (the default), or URLs')
    .action(
      withInputs<LineFlags>(async (inputs, flags) => (await import('./commands/lines.ts')).line(name, inputs, flags)),
    );
}

lineCommand('slope', 'the median slope of all pairs of points, which outliers do not bend').option(
  '--rank <rank>',
  'the slope of this rank instead, from 1 for the least',
  number,
);

lineCommand('bisect', 'a line that halves two groups at once').requiredOption(
  '--by <field>',
  'tells the two groups apart',
);

program
  .command('generate')
  .description('write seeded sample points')
  .argument('<shape>', 'box, disc, annulus, circle, normal, fleet or match')
  .argument('<count>', 'how many points', number)
  .option('--seed <seed>', 'another set of points (default: 1)')
  .option('--to <format>', 'ndjson or csv (default: ndjson)')
  .option('--rate <points>', 'write the same points, but only so many a second', number)
  .option('--vehicles <count>', 'the size of a fleet (default: 1000)', number)
  .action(async (shape, count, flags) =>
    (await import('./commands/generate.ts')).generate(shape, count, { ...program.opts(), ...flags }),
  );

// Commands take over the help's flags when they are made, so this comes after them.
program
  .helpOption('--help', 'show every flag')
  .option('-h', 'show the main flags, on one screen')
  .on('option:h', showShortHelp);

// With no one left to read a message or the help, there is nothing more to say.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else report(error);
});
