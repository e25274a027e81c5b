// Working hours, which come as ready-made lists of shades: [start, end, share], in order.

// Those of a shading that reach into a stretch of time, cut to it. The index may be absent or -1.
function shadesBetween(shading, from, to) {
  const shades = plan.shadings[shading] ?? [];
  let low = 0;
  for (let high = shades.length; low < high;) {
    const middle = (low + high) >> 1;
    if (shades[middle][1] <= from) low = middle + 1;
    else high = middle;
  }
  const found = [];
  for (; from < to && low < shades.length && shades[low][0] < to; low++) {
    const [start, end, share] = shades[low];
    found.push([Math.max(start, from), Math.min(end, to), share]);
  }
  return found;
}

// The same for a list of pauses: [start, end, shading].
const pausesBetween = (pauses, from, to) => pauses.flatMap(([start, end, shading]) =>
  shadesBetween(shading, Math.max(start, from), Math.min(end, to)));

const sumShades = shades => shades.reduce((sum, [start, end, share]) => sum + (end - start) * share, 0);
