import { foldDuplicates } from '../catalog/duplicates';
import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { createPoFile, messagesOf, refuseDuplicates } from '../catalog/po-file';
import { groupBy } from '../common/collections';
import { withVariantsApart } from '../dialects/variants';

/** Caches the results of `domainsOf`, as many catalogs follow one template. */
const messagesByDomain = new WeakMap<PoFile, Map<string, Entry[]>>();

/** Groups a template's messages by domain. Throws if it has duplicates. */
export function domainsOf(template: PoFile): Map<string, Entry[]> {
  let domains = messagesByDomain.get(template);
  if (!domains) {
    const messages = messagesOf(template);
    refuseDuplicates(messages);
    domains = groupBy(messages, ({ domain }) => domain);
    messagesByDomain.set(template, domains);
  }
  return domains;
}

/** One template with the messages of several, in their order. A message that is in two has the notes of both. */
export function joinTemplates(templates: readonly PoFile[]): PoFile {
  const [first = createPoFile(), ...others] = templates;
  if (others.length === 0) return first;
  const all = templates.flatMap((template, index) => (index === 0 ? template.entries : messagesOf(template)));
  const [joined] = withVariantsApart([{ ...first, entries: all }]);
  const entries = [...foldDuplicates(joined.entries).index.values()].map((entry) => entry.with({ variant: undefined }));
  return { ...first, name: templates.map(({ name }) => name).join(' and '), entries };
}
