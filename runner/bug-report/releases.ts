import { NOTATIONS } from './notation';

/** A release or commit that a report calls good. With `before`, it names the first bad one: "since 2.1.0". */
export interface GoodRelease {
  name: string;
  before: boolean;
  /** The report says outright that it works there. Else that is only implied, and the release may have the bug too. */
  firm: boolean;
}

const NAME =
  /(?<![\w.-])(?:v?(\d{1,5}\.(?:x|\d{1,5}(?:\.(?:x|\d{1,5}(?:-[a-z]{1,10}\.?\d{0,4})?))?))|(?:version |v)(\d{1,4})|(?=\d{0,39}[a-f])([\da-f]{7,40}))(?!\w|\.\d)/g;
const CLAUSE =
  /[.;!?](?:\s|$)|\n|, (?:and|with|in|on) |, (?=v?\d+\.\d)| (?:but|whereas|while|and(?= (?:fail|break|broke|throw|crash))) /;
const GOOD =
  /\b(?:work(?:s|ed|ing)|fine|ok|okay|good|pass(?:ed|es)|correct(?:ly)?|right|as (?:in|on|with)|like (?:in|on)|used to|d(?:id|oes) ?n[o']t (?:throw|crash|happen|occur|have)|no (?:such )?problems?|not affected|unaffected|downgrad\w{1,3}|revert\w{0,3}|rolling back|pinn(?:ing|ed)|returned|gave|printed|(?:result|output|value) was|regression from|as expected|(?:shows|gives|has) the expected|what (?:i|we) (?:would )?expect(?:ed)?)\b/;
const WORKS =
  /\b(?:work(?:s|ed|ing)|fine|ok|okay|good|pass(?:ed|es)|correctly|not affected|unaffected|regression from|as expected|what (?:i|we) (?:would )?expect(?:ed)?)\b/;
const BAD = /\b(?:(?:not|n't|stopped|longer) work|broke|fails?\b|wrong|incorrect|crash(?:es|ed)\b)/;
const PLATFORMS = ['chrome', 'firefox', 'safari', 'ubuntu', 'macos', 'windows'];
const OTHER_PRODUCTS = [...PLATFORMS, ...NOTATIONS.flatMap(({ products = [] }) => products)];
const FIRST_BAD =
  /(?:since|starting (?:with|in|from)|as of|introduced in|regression in|broke in|before|prior to|(?:upgrad|updat)\w{1,3} to) (?:version |release )?$/;

/** Where results are shown under two releases, as in "With 1.2.0:" and "With 1.3.0:", the earlier may be the good one. */
function earlierOfTwo(reportText: string): GoodRelease[] {
  const captions =
    reportText
      .toLowerCase()
      .match(/^[#* ]{0,8}(?:[a-z-]{1,20} ){0,3}[`v]{0,2}\d{1,5}\.\d{1,5}(?:\.\d{1,5})?[`*:]{0,4}\s{1,4}```/gm) ?? [];
  const own = captions.filter((caption) => !OTHER_PRODUCTS.some((product) => caption.includes(product)));
  const names = [...new Set(own.flatMap((caption) => /\d[\d.]+/.exec(caption) ?? []))];
  const [name, later] = names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return name && later ? [{ name, before: false, firm: false }] : [];
}

/** Where one release is said to fail and an earlier one is told of otherwise, as in "1.3 logs it. 1.4 throws", that one may be good. */
function contrasted(clauses: readonly string[]): GoodRelease[] {
  const fails = (clause: string) => BAD.test(clause) || /\b(?:throws|raises|panics)\b/.test(clause);
  const opening = (clause: string) =>
    /^\s*(?:(?:in|on|with|version) )*v?(\d{1,5}(?:\.\d{1,5}){1,2}),? [a-z]/.exec(clause)?.[1] ?? [];
  const [bad] = clauses.filter(fails).flatMap(opening);
  const others = clauses.filter((clause) => !fails(clause) && !GOOD.test(clause)).flatMap(opening);
  return others
    .filter((name) => bad && name.localeCompare(bad, 'en', { numeric: true }) < 0)
    .map((name) => ({ name, before: false, firm: false }));
}

/** Those that are named outright come first. */
export function goodReleases(reportText: string): GoodRelease[] {
  const found: GoodRelease[] = [];
  const clauses = reportText.toLowerCase().replaceAll('`', '').split(CLAUSE);
  for (const clause of clauses) {
    const praised = GOOD.test(clause) && !BAD.test(clause);
    // What is said of one call may be meant as a contrast to the call that fails.
    const firm = WORKS.test(clause) && !/\w\(/.test(clause);
    for (const match of clause.matchAll(NAME)) {
      const name = match[1] ?? match[2] ?? match[3] ?? '';
      const lead = clause.slice(Math.max(0, match.index - 40), match.index);
      const moved =
        /from (?:version )?$/.test(lead) && /^\S{1,45} to /.test(clause.slice(match.index, match.index + 50));
      if (OTHER_PRODUCTS.some((product) => lead.replace(/[ :@]{1,3}$/, '').endsWith(product))) continue;
      if (FIRST_BAD.test(lead)) found.push({ name, before: true, firm: false });
      else if (moved ? !/downgrad|back/.test(lead) : praised) found.push({ name, before: false, firm: moved || firm });
    }
  }
  return [
    ...found.filter(({ before }) => !before),
    ...earlierOfTwo(reportText),
    ...contrasted(clauses),
    ...found.filter(({ before }) => before),
  ];
}
