import { discountFor } from './coupons.js';
import { shippingFor } from './shipping.js';

/** Prices a cart. All amounts are in cents. */
export function checkout(items, { coupon } = {}) {
  const subtotal = items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
  const discount = discountFor(subtotal, coupon);
  const shipping = shippingFor(subtotal - discount);
  return { subtotal, discount, shipping, total: subtotal - discount + shipping };
}
