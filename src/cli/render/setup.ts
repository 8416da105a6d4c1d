import { join } from 'node:path';
import { groupBy, unique } from '../../common/collections';
import type { Attempt } from '../../extract/choice';
import { EXTRACTIONS } from '../../extract/recipes';
import { describeStep, stepsOf } from '../../extract/steps/spelling';
import type { Project } from '../../project/project';
import type { CatalogSet } from '../../project/sets';
import { settingsPathOf } from '../../project/settings';
import { describeSet } from '../../tasks/setup/describe';
import { type Forecast, REASONS, type Reason } from '../../tasks/setup/forecast';
import type { Decision, Plan } from '../../tasks/setup/plan';
import { counted } from './terminal';

const LISTED_SETS = 3;

function foundLines(project: Project, sets: readonly CatalogSet[], verbose: boolean): string[] {
  if (sets.length === 0) return ['Found no catalogs. Once you have a template, `po-sync init LOCALE` starts one.'];
  if (verbose || sets.length <= LISTED_SETS) return sets.map((set) => `Found ${describeSet(project, set)}`);
  return [...groupBy(sets, ({ ecosystem }) => ecosystem.name)].map(([name, same]) => {
    const [catalogs, locales] = [same.flatMap((set) => set.catalogs), unique(same.flatMap((set) => set.locales))];
    return `Found ${counted(catalogs.length, 'catalog')} in ${counted(same.length, 'set')}: dialect ${name}; ${counted(locales.length, 'locale')}`;
  });
}

const toolOf = ({ recipe }: Attempt): string =>
  recipe.script ? describeStep(recipe.step) : (recipe.needs.split('/').at(-1) ?? '');

function chosenText(attempt: Attempt, attempts: readonly Attempt[]): string {
  const { recipe, verdict, missing } = attempt;
  const declared = attempts.find((each) => each.recipe.origin !== undefined);
  const reason = declared
    ? `what ${declared.recipe.origin} declares ${declared.verdict?.shortcoming ?? `needs ${declared.missing}`}`
    : 'the project declares none';
  const source = recipe.origin === undefined ? `a guess, as ${reason}` : `taken from ${recipe.origin}`;
  const failed = attempts.find((each) => each.verdict?.shortcoming && each.recipe.origin === recipe.origin);
  const proof = missing
    ? `it needs ${missing}${failed ? `, as ${toolOf(failed)} by itself ${failed.verdict?.shortcoming}` : ''}`
    : !verdict
      ? "not tried, as it runs the project's own code"
      : `in a trial it ${verdict.shortcoming ?? 'found every message of the catalogs that is still in the sources'}`;
  return `${toolOf(attempt)}, ${source}; ${proof}`;
}

function unservedText(
  { attempts, set, facts, isSkipped, namedTemplate }: Decision,
  verbose: boolean,
): string | undefined {
  const tried = attempts
    .filter(({ verdict }) => verdict)
    .sort((a, b) => (a.verdict?.missed ?? 0) - (b.verdict?.missed ?? 0) || 0)[0];
  const waiting = attempts.find(({ missing }) => missing);
  const state = isSkipped ? 'left alone' : 'no extraction';
  const unskip = isSkipped ? ', and take them off "skipUpdate"' : '';
  if (!tried && !waiting) {
    const advice = EXTRACTIONS[set.ecosystem.name].advice?.(facts) ?? "write one with the project's extractor";
    if (namedTemplate) return undefined;
    if (isSkipped && facts.samples().flat().length === 0) return 'left alone, as it has no messages and no template';
    return set.templates.length > 0
      ? 'no extractor is known; `po-sync update` follows the template as it is'
      : `no template found; ${advice}${unskip}`;
  }
  const [step] = stepsOf([((waiting ?? tried) as Attempt).recipe]);
  const named = verbose
    ? `the step ${JSON.stringify(step)}`
    : 'the step that `po-sync setup --dry-run --verbose` shows';
  const remedy = waiting
    ? `install ${waiting.missing}, add ${named} to "extract"`
    : `change ${named} so that it reads those files and keywords, add it to "extract"`;
  return `${state}${tried ? `, as ${toolOf(tried)} ${tried.verdict?.shortcoming}` : ''}; ${remedy}${unskip}`;
}

/** A line for each way of extraction, however many sets share it. */
function decisionLines(project: Project, decisions: readonly Decision[], verbose: boolean): string[] {
  const textOf = (decision: Decision): string | undefined =>
    decision.chosen ? chosenText(decision.chosen, decision.attempts) : unservedText(decision, verbose);
  return [...groupBy(decisions, textOf)].flatMap(([text, same]) => {
    const names = unique(same.map(({ set }) => project.nameOf(set.pattern)));
    const subject =
      verbose || names.length <= 2 ? names.join(', ') : `${names[0]} and ${counted(names.length - 1, 'more set')}`;
    return text === undefined
      ? []
      : `${same.length === decisions.length && same[0]?.chosen ? 'Extraction' : subject}: ${text}`;
  });
}

const REASON_TEXTS: Readonly<Record<Reason, (messages: string) => string>> = {
  new: (messages) => `adds ${messages}`,
  retired: (messages) => `retires ${messages}`,
  notes: (messages) => `changes the notes for translators of ${messages}`,
  references: (messages) => `changes the references of ${messages}`,
  flags: (messages) => `changes the flags of ${messages}`,
  moved: (messages) => `moves ${messages}`,
  dropped: (messages) => `drops ${messages} that had been retired`,
};

function forecastLines({ catalogs, changed, messages }: Forecast): string[] {
  if (catalogs === 0) return [];
  if (changed === 0) return [`The first update would change nothing in ${counted(catalogs, 'catalog')}.`];
  const reasons = REASONS.filter((reason) => messages[reason].size > 0).map((reason) =>
    REASON_TEXTS[reason](counted(messages[reason].size, 'message')),
  );
  const why = reasons.join(', ') || 'changes only headers, wrapping and `#|` lines';
  return [`The first update would change ${changed} of ${counted(catalogs, 'catalog')}: it ${why}.`];
}

export function planLines(project: Project, plan: Plan, verb: string, verbose: boolean): string[] {
  const nameOf = (name: string): string => project.nameOf(join(project.scope.root, name));
  const file = project.nameOf(settingsPathOf(project.scope));
  const { extract, ...rest } = plan.settings;
  const spelt = (settings: object): string[] =>
    Object.entries(settings).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  const others = verbose
    ? spelt(rest)
    : Object.entries(rest).flatMap(([key, value]) => (Array.isArray(value) ? `"${key}"` : spelt({ [key]: value })));
  return [
    ...foundLines(project, plan.sets, verbose),
    ...decisionLines(project, plan.decisions, verbose),
    ...forecastLines(plan.forecast),
    ...(Array.isArray(extract)
      ? extract.map((step) => `${file}: ${verb} the "extract" step ${describeStep(step)}`)
      : []),
    ...(others.length > 0 ? [`${file}: ${verb} ${others.join(', ')}`] : []),
    ...spelt(plan.unwritten).map((setting) => `${file}: add to what you have there: ${setting}`),
    ...Object.keys(plan.files).map((name) => `${nameOf(name)}: ${verb} the mapping that pybabel needs`),
    ...(plan.ignored.length > 0 ? [`${nameOf('.gitignore')}: ${verb} ${plan.ignored.join(', ')}`] : []),
  ];
}
