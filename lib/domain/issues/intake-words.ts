/** The English words of which the gate is sure that they name no symptom. Any other word may. */
const wordSet = (words: string) => new Set(words.split(/\s+/));

/** They say that something went wrong, which is a symptom once the report also says where. */
export const FAILURES =
  wordSet(`broken broke break breaks breaking buggy wrong bad off fail fails failed failing failure
  failures error errors not no never nothing doesnt dont isnt arent wont cant cannot didnt wasnt stopped weird strange
  sometimes`);

/** They list things without saying anything about them. */
export const CONNECTIVES = wordSet('a an the and or');

export const FILLER =
  wordSet(`is are was were be been has have had in on at to for with into from of as it its this that
  these those i im ive we you me my our your they but so can could would should will do does did seems seem think maybe
  probably somewhere now today there theres here bug bugs issue issues problem problems trouble work works working worked
  fix fixed fixing help urgent urgently asap look check investigate review debug properly correctly right anymore again
  something somethings some someone somebody everything anything stuff thing things test todo tbd please pls plz thanks
  thank hi hello hey totally completely really very just still all about regarding need needs take like expected`);

/** Filler in "please check", and a part of the product in "check fails". */
export const ALSO_NOUNS = wordSet('test check help review debug');

/** Words for a place in any system, which therefore point at none. */
export const PLACES = wordSet(`app application site website system code codebase module page feature service component
  project section part area subsystem layer logic flow functionality`);

/** The parts that many products have. */
export const TOPICS = wordSet(`user account auth authentication authorization authorisation login logout signup signin
  registration password session profile setting admin dashboard home homepage landing payment billing invoice checkout
  cart order shipping product catalog inventory search filter export import upload download report reporting email
  notification message messaging chat api backend frontend server client database db cache queue worker scheduler parser
  router routing controller handler middleware model view form button menu modal dialog table list editor config
  configuration build deployment pipeline ci ui management manager integration sync storage permission subscription
  customer data processing gateway main new mobile web util helper validation migration onboarding analytics
  screen class package library function file repo`);

/** Words that are a symptom even right before "module" or "service", where another unknown word would be a name. */
export const SYMPTOM_LIKE =
  /(?:ed|ing|ive|ble|ic|ous|less|ful|id|ent|[^s]s|y)$|^(?:un|in|non|dis|mis)|^(?:slow|dead|stale|stuck|blank|frozen|hung|corrupt|duplicate|null|lost|old|huge|extra|circular|red|down|zombie)$/;
