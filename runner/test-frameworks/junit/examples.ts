import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `\uFEFF<?xml version="1.0"?><testsuites><testsuite name="shop.CartTest">
      <testcase classname="shop.CartTest" name="a &amp; b"><system-out><![CDATA[<failure/>]]></system-out></testcase>
      <testcase classname="shop.CartTest" name="fails"><failure message="no">at Cart.java:3</failure></testcase>
      <testsuite name="inner" file="cart.rb"><testcase name="throws"><error/></testcase>
      <testcase name="later"><skipped/></testcase></testsuite></testsuite></testsuites>`,
  results: [
    'passed shop.CartTest › a & b',
    'failed shop.CartTest › fails',
    'failed cart.rb shop.CartTest › inner › throws',
    'skipped cart.rb shop.CartTest › inner › later',
  ],
};
