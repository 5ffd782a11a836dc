import { shippingFor } from './shipping.js';

/** Prices a cart. All amounts are in cents. */
export function checkout(items) {
  const subtotal = items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
  const shipping = shippingFor(subtotal);
  return { subtotal, shipping, total: subtotal + shipping };
}
