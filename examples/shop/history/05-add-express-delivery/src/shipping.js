const FREE_FROM = 5000;
const RATES = { standard: 490, express: 1290 };

export function shippingFor(subtotal, speed = 'standard') {
  // Express delivery is never free.
  if (speed === 'standard' && subtotal > FREE_FROM) return 0;

  // Small orders pay a flat rate.
  return RATES[speed];
}
