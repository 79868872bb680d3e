// Linear algebra over GF(2). A row is a BigInt, and its bit j is disk j.
"use strict";

lrcLookup.bits = (() => {
  const bit = (j) => 1n << BigInt(j);
  const lowestBit = (row) => row & -row;
  const highestBit = (row) => row && bit(row.toString(2).length - 1);
  const digits = (row, n) => [...row.toString(2).padStart(n, "0")].reverse();
  const members = (row) => digits(row, 0).flatMap((digit, j) => (digit === "1" ? [j] : []));
  const rowOf = (disks) => [...disks].reduce((row, disk) => row | bit(disk), 0n);
  const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

  // Hot loops work on 32-bit words, which are several times quicker than a BigInt.
  const toWords = (row, width) => range(0, width - 1).map((i) => Number(BigInt.asIntN(32, row >> BigInt(32 * i))));

  // Gauss-Jordan elimination, in which pivotOf picks one bit of a row, or none. Returns the given
  // rows that got a pivot, the reduced row of each pivot, and what is left of the other rows.
  function eliminate(rows, pivotOf) {
    const [independent, rest] = [[], []];
    const reduced = new Map();
    for (const given of rows) {
      let row = given;
      for (const [pivot, other] of reduced) if (row & pivot) row ^= other;
      const fresh = pivotOf(row);
      if (!fresh) {
        rest.push(row);
        continue;
      }
      for (const [pivot, other] of reduced) if (other & fresh) reduced.set(pivot, other ^ row);
      reduced.set(fresh, row);
      independent.push(given);
    }
    return { independent, reduced, rest };
  }

  // The word that passes the reduced rows, and is 1 on a given free disk and no other.
  function wordThrough(disk, reduced) {
    let word = bit(disk);
    for (const [pivot, row] of reduced) if (row & bit(disk)) word |= pivot;
    return word;
  }

  // Returns a function that draws a whole number below its argument. The draws are the same
  // on every visit (Park and Miller's generator, with the multiplier 48271).
  function seededDraws() {
    const MODULUS = 2 ** 31 - 1;
    let state = 20_260_101;
    return (below) => Math.floor(((state = (state * 48_271) % MODULUS) / MODULUS) * below);
  }

  return { bit, lowestBit, highestBit, digits, members, rowOf, range, toWords, eliminate, wordThrough, seededDraws };
})();
