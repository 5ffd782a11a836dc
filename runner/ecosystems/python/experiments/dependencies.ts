import { versionsMatching } from '@/runner/ecosystems/kit/experiments/versions';

/** `name[extra] >= 1.2`, at the start of a line of a requirements file or in quotes in a project file. */
const REQUIREMENT =
  /(?:^\uFEFF?|["'])([A-Za-z][\w.-]{0,100})(?:\[[\w, -]{0,100}\])? ?(?:== ?|(?=[<>~!]))([<>~!=]{0,2} ?\d[^\s"';#\\]{0,100})/gm;
const LOCKED = /^name = "([^"]+)"\r?\nversion = "([^"]+)"/gm;

export const dependencies = [
  { files: /(?:^|\/)(?:poetry|uv|pdm)\.lock$/, read: versionsMatching(LOCKED) },
  {
    files: /(?:^|\/)(?:(?:requirements|constraints)[\w.-]*\.txt|pyproject\.toml)$/,
    read: versionsMatching(REQUIREMENT),
  },
];
