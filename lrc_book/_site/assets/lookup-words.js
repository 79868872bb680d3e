// Searches among the sums of some rows: their weights, and the lightest of them.
"use strict";

lrcLookup.words = (() => {
  const { bit, members, range, toWords, eliminate, seededDraws } = lrcLookup.bits;
  const MOST_LISTED = 22; // The sums of this many rows are listed in about a tenth of a second.
  const MOST_SUMS = 2 ** MOST_LISTED;

  function binomial(n, size) {
    let ways = size < 0 ? 0n : 1n;
    for (let i = 0; i < size; i++) ways = (ways * BigInt(n - i)) / BigInt(i + 1);
    return ways;
  }

  // Count the ones in pairs of bits, then in fours, and add up the bytes.
  function ones(x) {
    const pairs = x - ((x >>> 1) & 0x55555555);
    const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }

  // Count by weight the sums of 1 to `most` rows. A sum lighter than wanted.below goes to wanted.take.
  function tally(rows, n, most, wanted = { below: 0 }) {
    const width = Math.ceil(n / 32);
    const packed = Int32Array.from(rows.flatMap((row) => toWords(row, width)));
    const sums = new Int32Array((most + 1) * width); // One partial sum for each depth.
    const joined = (at) => sums.slice(at, at + width).reduceRight((row, x) => (row << 32n) | BigInt(x >>> 0), 0n);
    const counts = new Int32Array(n + 1);
    function extend(first, depth) {
      const at = depth * width;
      for (let i = first; i < rows.length; i++) {
        let weight = 0;
        for (let j = 0; j < width; j++) weight += ones((sums[at + j] = sums[at - width + j] ^ packed[i * width + j]));
        counts[weight]++;
        if (weight < wanted.below) wanted.take(joined(at));
        if (depth < most) extend(i + 1, depth + 1);
      }
    }
    extend(0, 1);
    return counts;
  }

  // Returns a function from a weight to its number of codewords, or null if there are too many to list.
  function weightCounts(generators, checks, n) {
    const rows = generators.length <= checks.length ? generators : checks;
    if (rows.length > MOST_LISTED) return null;
    const counts = tally(rows, n, rows.length);
    counts[0] = 1;
    if (rows === generators) return (weight) => BigInt(counts[weight]);
    return (weight) => {
      // MacWilliams's identity.
      const term = (x, j) => (-1n) ** BigInt(j) * binomial(x, j) * binomial(n - x, weight - j);
      const krawtchouk = (x) => range(0, weight).reduce((sum, j) => sum + term(x, j), 0n);
      return counts.reduce((sum, count, x) => (count ? sum + BigInt(count) * krawtchouk(x) : sum), 0n) >> BigInt(rows.length);
    };
  }

  // Systematic bases, each with as many pivots as it can on disks that no earlier one took.
  function* systematicBases(rows, n) {
    const draw = seededDraws();
    const order = [];
    for (let disk = 0; disk < n; disk++) order.splice(draw(disk + 1), 0, bit(disk));
    for (let unused = order; ; ) {
      const fresh = eliminate(rows, (row) => unused.find((disk) => row & disk));
      if (!fresh.reduced.size) return;
      const { reduced } = eliminate([...fresh.reduced.values(), ...fresh.rest], (row) =>
        unused.find((disk) => row & disk) ?? order.find((disk) => row & disk));
      yield { basis: [...reduced.values()], reused: fresh.rest.length };
      unused = unused.filter((disk) => !fresh.reduced.has(disk));
    }
  }

  // Brouwer and Zimmermann's search. It offers light sums to `wanted` until none can be left, or
  // until the budget is spent. Returns a weight below which every sum has been offered.
  function search(rows, n, wanted, known = 1) {
    const even = rows.every((row) => members(row).length % 2 === 0);
    const bases = [...systematicBases(rows, n)];
    let floor = known;
    for (let most = 1; floor < wanted.below; most++) {
      const each = range(1, most).reduce((sum, size) => sum + Number(binomial(rows.length, size)), 0);
      const useful = bases.filter(({ reused }) => reused <= most || most <= 2).slice(0, MOST_SUMS / each);
      if (!useful.length) break;
      for (const { basis } of useful) tally(basis, n, most, wanted);
      if (most === rows.length) return Infinity;
      // Any other sum has more than `most` ones on the pivots of each basis.
      const proved = useful.reduce((sum, { reused }) => sum + Math.max(0, most + 1 - reused), 0);
      floor = Math.max(floor, proved + (even ? proved % 2 : 0));
    }
    return floor;
  }

  return { binomial, weightCounts, search };
})();
