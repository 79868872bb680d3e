// SHA-256 of ASCII text (FIPS 180-4). A browser withholds its own from a page on plain http.
"use strict";

lrcLookup.sha256 = (() => {
  const { range } = lrcLookup.bits;
  const primes = range(2, 311).filter((p) => range(2, p - 1).every((q) => p % q));
  const fractionBits = (x) => Math.floor((x % 1) * 2 ** 32);
  const START = primes.slice(0, 8).map((p) => fractionBits(Math.sqrt(p)));
  const ROUNDS = primes.map((p) => fractionBits(Math.cbrt(p)));
  const turn = (x, by) => (x >>> by) | (x << (32 - by));

  function compress(state, block) {
    const w = [...block];
    for (let t = 16; t < 64; t++) {
      const [x, y] = [w[t - 15], w[t - 2]];
      const spreadX = turn(x, 7) ^ turn(x, 18) ^ (x >>> 3);
      const spreadY = turn(y, 17) ^ turn(y, 19) ^ (y >>> 10);
      w[t] = (w[t - 16] + spreadX + w[t - 7] + spreadY) | 0;
    }
    let [a, b, c, d, e, f, g, h] = state;
    for (let t = 0; t < 64; t++) {
      const choice = (e & f) ^ (~e & g);
      const majority = (a & b) ^ (a & c) ^ (b & c);
      const first = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + choice + ROUNDS[t] + w[t];
      const second = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + majority;
      [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    }
    return [a, b, c, d, e, f, g, h].map((x, i) => (x + state[i]) >>> 0);
  }

  return (text) => {
    // The text is followed by a 1 bit, zeros, and its length in bits, to fill blocks of 16 words.
    const words = new Uint32Array(16 * Math.ceil((text.length + 9) / 64));
    [...`${text}\x80`].forEach((letter, i) => (words[i >> 2] |= letter.charCodeAt() << (24 - 8 * (i % 4))));
    words[words.length - 1] = 8 * text.length;
    let state = START;
    for (let i = 0; i < words.length; i += 16) state = compress(state, words.subarray(i, i + 16));
    return state.map((x) => x.toString(16).padStart(8, "0")).join("");
  };
})();
