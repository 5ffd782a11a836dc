const PERCENT_OFF = new Map([
  ['WELCOME', 10],
  ['WINTER', 15],
]);

export function discountFor(subtotal, coupon = '') {
  const percent = PERCENT_OFF.get(coupon.trim().toUpperCase()) ?? 0;
  return Math.round((subtotal * percent) / 100);
}
