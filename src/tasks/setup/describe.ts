import { join } from 'node:path';
import type { Project } from '../../project/project';
import type { CatalogSet } from '../../project/sets';

const NAMED_LOCALES = 12;

/** Describes a set of catalogs in one line: its dialect, templates, locales and domain. */
export function describeSet(project: Project, set: CatalogSet): string {
  const { locales, templateFolder } = set;
  const templates = (templateFolder ? [join(templateFolder, '**/*.pot')] : set.templates).map((path) =>
    project.nameOf(path),
  );
  const more = locales.length > NAMED_LOCALES ? ` and ${locales.length - NAMED_LOCALES} more` : '';
  return [
    `${project.nameOf(set.pattern)}: dialect ${set.ecosystem.name}`,
    templates.length > 0 ? `template ${templates.join(' and ')}` : 'no template',
    `locales ${locales.slice(0, NAMED_LOCALES).join(' ') || 'unknown'}${more}`,
    set.hasPages ? 'a domain for each page' : `domain ${set.domainOf() ?? 'unknown'}`,
  ].join('; ');
}
