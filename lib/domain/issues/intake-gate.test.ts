import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gateFailure, gateProblem } from './intake-gate';
import { FILLER, PLACES, TOPICS } from './intake-words';

// The reports are model-written and model-labelled. One is a line, with a bar between title and description.
const reports = (lines) => lines.trim().split(/\s*\n\s*/);
const reportOf = (line) => ({ title: line.split(' | ')[0], description: line.split(' | ')[1] ?? '' });

const ACCEPTED = reports(`
  Login fails
  500 on /cart
  Export hangs
  tests red on main
  Login 500s
  App crashes
  The site is down
  Blank page
  404
  ECONNRESET
  NullPointerException
  OOM in worker
  Upload doesn't work
  Can't log in
  No login button
  Wrong order
  Cart total off by one
  Checkout is broken
  Search returns nothing
  Search filters users
  Password in the email
  User is admin
  Cart is 0
  Unknown user
  Slow payment service
  Missing module
  Unresponsive service
  Circular import
  Duplicate emails
  Build broke
  test fails
  Sort is wrong
  Help page is broken
  File not attached
  Users can export passwords
  Payment export works sometimes
  Flaky CI
  Memory leak
  Something is wrong with login | it loops forever
  Bug | Export to CSV drops the last row
  Login | does not work
  parse("") throws | see title
  Broken | TypeError: x is not a function
  src/cart.ts:41 divides by zero
  2 + 2 is 5
  www redirect loops
  Absturz beim Speichern
  Absturz
  Wert falsch
  Anmeldung schlägt fehl | Nach dem Klick bleibt die Seite leer.
  Export hängt
  Le panier plante
  Page blanche après connexion
  Erreur 500 au paiement
  El login falla
  No carga el carrito
  Pantalla en blanco
  O app trava ao salvar
  Il totale è sbagliato
  Inloggen mislukt
  Sidan kraschar
  Błąd przy zapisie
  Formulář zmrzl
  Sepet boş görünüyor
  Không đăng nhập được
  Aplikasi macet
  Kirjautuminen epäonnistuu
  Не работает вход
  Падає при збереженні
  Η σελίδα κολλάει
  登录后页面空白
  保存するとクラッシュ
  로그인 실패
  لا يعمل تسجيل الدخول
  הדף קורס
  लॉगिन विफल
  บันทึกไม่ได้`);

const STOPPED = {
  symptom: reports(`
    the user authentication module
    Auth | The auth module has a problem
    Checkout page
    Bug in the payment service | please look into it
    Something is wrong with the dashboard
    The frobnicator module
    AuthService
    src/auth/login.ts
    User settings | Please check the user settings page.
    Login and registration`),
  anchor: reports(`
    it is broken, please fix
    It is broken | Doesn’t work, please fix ASAP!
    Bug
    Help | urgent
    The app is not working
    Error | There is an error somewhere in the system
    test | test
    Nothing works anymore`),
  coherence: reports(`
    asdf | qwerty sdfgh
    aaaaaa
    sdkjfh lkjsdf
    lorem ipsum dolor
    ???
    123123`),
};

it.each(ACCEPTED)('accepts %j', (line) => {
  expect(gateProblem(reportOf(line), false)).toBeNull();
});

it.each(Object.entries(STOPPED).flatMap(([test, lines]) => lines.map((line) => [line, test])))(
  'stops %j at the %s test, with one question and an example that passes',
  (line, test) => {
    const problem = gateProblem(reportOf(line), false);
    expect(problem.match(/\?/g)).toHaveLength(1);
    const { test: failed, question, example } = gateFailure(reportOf(line), false);
    expect(failed).toBe(test);
    expect(problem).toBe(`${question}\nFor example: “${example}”`);
    expect(gateFailure({ title: example }, false)).toBeNull();
  },
);

it('accepts every report of the benchmark, and its title alone', () => {
  const folder = new URL('../../../bench/bugs/cases/', import.meta.url);
  const cases = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')));
  expect(cases.length).toBeGreaterThan(40);
  const forms = cases.flatMap(({ title, report }) => [{ title, description: report }, { title }]);
  expect(forms.filter((report) => gateFailure(report, false))).toEqual([]);
});

it('judges a vague report together with its reproducer, its other fields and its answers', () => {
  const vague = { title: 'The export module', description: 'Please check it' };
  expect(gateProblem(vague, true)).toBeNull();
  expect(gateProblem({ ...vague, actual: 'The invoice total is negative' }, false)).toBeNull();
  expect(gateProblem({ ...vague, answers: [{ answer: 'It hangs' }] }, false)).toBeNull();
  for (const answer of ['I don’t know', 'Unknown']) {
    expect(gateFailure({ ...vague, answers: [{ answer }] }, false)).toMatchObject({ test: 'symptom' });
  }
});

const phrase = (words, maxLength) =>
  fc.array(fc.constantFrom(...words), { minLength: 1, maxLength }).map((chosen) => chosen.join(' '));

it('accepts any text once a stack trace is added', () => {
  const trace = '\nRangeError: Invalid array length\n    at pad (src/pad.js:3:9)';
  const passes = (text) => gateProblem({ title: text, description: text + trace }, false) === null;
  fc.assert(fc.property(fc.string({ unit: 'binary' }), passes), { seed: 1 });
});

it('accepts a real report however much filler surrounds it', () => {
  const passes = (line, before, after) =>
    gateFailure({ title: before, description: `${line.replace(' | ', '\n')}\n${after}` }, false) === null;
  const filler = phrase([...FILLER, ...PLACES], 12);
  fc.assert(fc.property(fc.constantFrom(...ACCEPTED), filler, filler, passes), { seed: 1, numRuns: 2000 });
});

it('stops any name of a part, until it is said to fail', () => {
  const judged = (name, place) => {
    expect(gateFailure({ title: `the ${name} ${place}` }, false)).toMatchObject({ test: 'symptom' });
    expect(gateFailure({ title: `the ${name} ${place} fails` }, false)).toBeNull();
  };
  fc.assert(fc.property(phrase(TOPICS, 3), fc.constantFrom(...PLACES), judged), { seed: 1, numRuns: 500 });
});
