import { useEffect, useEffectEvent, useState } from 'react';

const TYPING_PAUSE_MS = 300;

/** A plain value as it was when its content last stopped changing. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  const settle = useEffectEvent(() => setSettled(value));
  const content = JSON.stringify(value);
  useEffect(() => {
    const pause = setTimeout(() => settle(), TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [content]);
  return settled;
}
