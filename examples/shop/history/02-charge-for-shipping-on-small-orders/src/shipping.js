const FREE_FROM = 5000;

export function shippingFor(subtotal) {
  if (subtotal >= FREE_FROM) return 0;

  // Small orders pay a flat rate.
  return 490;
}
