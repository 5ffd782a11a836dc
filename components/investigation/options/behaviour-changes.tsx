import { Disclosure } from '@/components/ui/disclosure';
import type { BehaviourChange } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';

const CELL = 'px-3 py-1.5 align-top';

/** The inputs on which a patch behaves differently from the buggy build. */
export function BehaviourChanges({ changes }: { changes: BehaviourChange[] }) {
  const hasLastGood = changes.some(({ lastGood }) => lastGood !== null);
  const headings = ['Input', 'Now', 'With the patch', ...(hasLastGood ? ['Last good commit'] : [])];
  return (
    <Disclosure summary={`What else it changes: ${count(changes.length, 'example')}`}>
      <div
        role="group"
        aria-label="Changed behaviour"
        tabIndex={0}
        className="max-h-80 overflow-auto rounded-lg border"
      >
        <table className="w-full text-left text-xs">
          <thead className="bg-sunken whitespace-nowrap text-muted">
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col" className={`${CELL} font-medium`}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="font-mono">
            {changes.map(({ input, before, after, lastGood }, index) => (
              <tr key={index} className="border-t">
                <td className={CELL}>{input}</td>
                <td className={CELL}>{before}</td>
                <td className={CELL}>{after}</td>
                {hasLastGood && (
                  <td className={CELL}>
                    {lastGood === after ? <span className="font-sans text-muted">As with the patch</span> : lastGood}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Disclosure>
  );
}
