// The Gantt chart: a still picture, redrawn when it scrolls or changes, under the cursor.
const AXIS = 26;
const END_MARGIN = 16;
const DIAMOND = 5;
const still = document.createElement('canvas');
let sight = null;

const xOf = time => sight.names + (time - sight.chart.start) * sight.scale - sight.left;
const yOf = track => AXIS + track * sight.trackHeight - sight.top;
const timeAt = x => sight.chart.start + (x - sight.names + sight.left) / sight.scale;

function layOutChart() {
  const chart = plan[state.rows];
  const scroller = byId('scroller');
  const context = still.getContext('2d');
  context.font = fontOf(13);
  const widest = chart.rows.reduce((most, row) =>
    Math.max(most, context.measureText(`${row.name}  ${row.note ?? ''}`).width), 30);
  const trackHeight = chart.tracks <= 12 ? 32 : 20;
  const whole = AXIS + chart.tracks * trackHeight + (plan.now > 0 ? 18 : 1);
  const height = Math.min(whole, Math.round((plan.floor ? 0.4 : 0.65) * innerHeight));
  scroller.style.overflowY = whole > height ? 'scroll' : 'hidden';
  const width = scroller.clientWidth;
  const names = Math.ceil(Math.min(widest + 22, 0.35 * width));
  const length = chart.end - chart.start;
  const scale = state.zoom * Math.max(width - names - END_MARGIN, 1) / length;
  byId('extent').style.width = `${Math.floor(names + length * scale + END_MARGIN)}px`;
  byId('extent').style.height = `${Math.max(whole - height, 1)}px`;
  byId('chart').style.height = `${height}px`;
  scroller.style.height = `${height + (state.zoom > 1 ? 16 : 0)}px`;
  sight = {chart, width, height, names, scale, trackHeight,
    left: scroller.scrollLeft, top: scroller.scrollTop};
}

function listTicks() {
  const roundUp = least => {
    const decade = 10 ** Math.floor(Math.log10(least));
    return decade * [1, 2, 5, 10].find(factor => factor * decade >= least);
  };
  const perStep = hasClock ? secondsPerStep : plan.step;
  const offset = plan.origin ?? 0;
  const least = Math.max(100 / sight.scale, 1) * perStep;
  const clockIntervals = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 21600, 43200, 86400];
  const interval = !hasClock ? roundUp(least) :
    clockIntervals.find(seconds => seconds >= least) ?? 86400 * roundUp(least / 86400);
  const ticks = [];
  for (let n = Math.ceil((timeAt(sight.names) * perStep + offset) / interval - 1e-9); ; n++) {
    const time = (n * interval - offset) / perStep + 0;
    if (!(xOf(time) < sight.width) || ticks.length > 200) return ticks;
    const label = !hasClock || ticks.length === 0 ? formatMoment(time) :
      (toSeconds(time) % 86400 === 0 ? dayFormat : timeFormat).format(toSeconds(time) * 1000);
    ticks.push({x: Math.round(xOf(time)), label});
  }
}

function boxOf(bar) {
  const inset = sight.trackHeight > 24 ? 4 : 2;
  if (bar.start === bar.end) {
    return [xOf(bar.start) - DIAMOND, yOf(bar.track) + inset - 1, 2 * DIAMOND, 2 * DIAMOND];
  }
  const left = Math.max(xOf(bar.start), -10);
  const width = Math.min(xOf(bar.end), sight.width + 10) - left;
  return [left, yOf(bar.track) + inset, width > 4 ? width - 1 : Math.max(width, 0.5),
    sight.trackHeight - 2 * inset];
}

const colorOf = (bar, colors) => bar.isChangeover ? colors.dim : plan.jobs[bar.job].color;

// The bar's parts in sight: [left, right, how much of it is paused, whether it is past].
function splitBar(bar, x, width) {
  const parts = [];
  let left = x;
  const addUpTo = (edge, share) => {
    const right = Math.min(Math.max(edge, left), x + width);
    const now = bar.start < plan.now ? Math.min(Math.max(xOf(plan.now), left), right) : left;
    parts.push([left, now, share, true], [now, right, share, false]);
    left = right;
  };
  for (const [start, end, share] of pausesBetween(bar.pauses, timeAt(x), timeAt(x + width))) {
    addUpTo(xOf(start), 0);
    addUpTo(xOf(end), share);
  }
  addUpTo(x + width, 0);
  return parts.filter(([from, to]) => from < to);
}

function hatch(context, colors, left, right, y, height) {
  context.save();
  context.beginPath();
  context.rect(left, y, right - left, height);
  context.clip();
  context.beginPath();
  for (let at = left - height; at < right; at += 6) {
    context.moveTo(at - 2, y + height + 2);
    context.lineTo(at + height + 2, y - 2);
  }
  context.strokeStyle = colors.paper;
  context.lineWidth = 3;
  context.stroke();
  context.restore();
}

// Returns the widest stretch of it that is not hatched.
function paintSolid(context, colors, bar, left, right) {
  const [, y, , height] = boxOf(bar);
  context.fillRect(left, y, right - left, height);
  context.fillStyle = colors.paper;
  if (bar.isChangeover && right - left > 3) {
    context.save();
    context.globalAlpha = 1;
    context.fillRect(left + 1, y + 1, right - left - 2, height - 2);
    context.restore();
  }
  const edges = [left, ...bar.blocked.map(xOf), right].map(x => Math.min(Math.max(x, left), right));
  const clear = [];
  for (let i = 0; i + 1 < edges.length; i++) {
    if (i % 2 === 0) clear.push([Math.max(edges[i], sight.names), Math.min(edges[i + 1], sight.width)]);
    else if (edges[i] < edges[i + 1]) hatch(context, colors, edges[i], edges[i + 1], y, height);
  }
  return clear.reduce(wider);
}

const wider = (a, b) => b[1] - b[0] > a[1] - a[0] ? b : a;

function paintBar(context, colors, bar) {
  const job = plan.jobs[bar.job];
  const [x, y, width, height] = boxOf(bar);
  const opacity = context.globalAlpha;
  let clear = [0, 0];
  for (const [left, right, share, isPast] of splitBar(bar, x, width)) {
    const inset = Math.floor(share * (height - 3) / 2);
    context.globalAlpha = opacity * (isPast ? 0.4 : 1);
    context.fillStyle = colorOf(bar, colors);
    if (share > 0) context.fillRect(left, y + inset, right - left, height - 2 * inset);
    else clear = wider(clear, [...paintSolid(context, colors, bar, left, right), isPast]);
  }
  context.globalAlpha = opacity;
  if (job.tardiness > 0 && bar.end > job.due && state.rows === 'byResource') {
    const left = Math.max(xOf(job.due), x);
    context.fillStyle = colors.late;
    context.fillRect(left, y + height, x + width - left, 2);
  }
  const [from, right, isPast] = clear;
  const left = bar.pin >= 0 && xOf(bar.pin) < from + 9 ? Math.max(from, xOf(bar.pin) + 9) : from;
  if (right - left > 12 && context.measureText(bar.label).width + 2 < right - left) {
    context.fillStyle = opacity < 1 ? colors.dim : isPast || bar.isChangeover ? colors.ink : job.ink;
    context.globalAlpha = 1;
    context.fillText(bar.label, (left + right) / 2, y + height / 2 + 1);
  }
}

// What lies on top of the bars: the diamond of an instant firing, and a pin.
function paintBadges(context, colors, bar) {
  const [x, y] = boxOf(bar);
  const outline = (path, fill, stroke) => {
    Object.assign(context, {fillStyle: fill, strokeStyle: stroke, lineWidth: 2});
    context.stroke(new Path2D(path));
    context.fill(new Path2D(path));
  };
  if (bar.start === bar.end) {
    outline(`M${x + DIAMOND} ${y + 1}l4 4l-4 4l-4 -4z`, colorOf(bar, colors), colors.ink);
  }
  if (bar.pin >= 0) {
    outline(`M${xOf(bar.pin) + 4} ${y + 6}a3 3 0 1 1 1 0v6h-1z`, colors.ink, colors.paper);
  }
}

// Closed hours, tokens that are away, and the line along which a job waits.
function paintBackground(context, colors, row) {
  const bottom = yOf(row.track + row.tracks);
  const height = row.tracks * sight.trackHeight - 1;
  const shown = [timeAt(sight.names), timeAt(sight.width)];
  context.fillStyle = colors.ink;
  for (const [start, end, share] of shadesBetween(row.closed, ...shown)) {
    context.globalAlpha = 0.13 * share;
    context.fillRect(xOf(start), bottom - height, xOf(end) - xOf(start), height);
  }
  context.globalAlpha = 0.3;
  for (const [start, end, share] of shadesBetween(row.away, ...shown)) {
    for (let up = 0; up < share * height; up += 4) {
      context.fillRect(xOf(start), bottom - up - 1, xOf(end) - xOf(start), 1);
    }
  }
  const job = plan.jobs[row.job];
  if (job?.last >= 0) {
    const left = Math.max(xOf(job.release), 0);
    const right = Math.min(xOf(tasks[job.last].end), sight.width);
    context.fillRect(left, yOf(row.track + 0.5), Math.max(right - left, 0), 1);
  }
  context.globalAlpha = 1;
}

function paintNow(context, colors) {
  if (plan.now === 0) return;
  const x = Math.round(xOf(plan.now));
  const bottom = Math.min(yOf(sight.chart.tracks) + 17, sight.height);
  const width = context.measureText(plan.nowLabel).width + 10;
  context.fillStyle = colors.ink;
  context.fillRect(x - 1, AXIS, 2, bottom - AXIS);
  context.fillRect(x - 1, bottom - 16, width, 16);
  context.fillStyle = colors.paper;
  context.fillText(plan.nowLabel, x - 1 + width / 2, bottom - 7);
}

function paintLevels(context, colors, row) {
  const bottom = yOf(row.track + row.tracks) - 4;
  const range = row.tracks * sight.trackHeight - 20;
  row.levels.forEach(([time, tokens], i) => {
    const left = Math.max(xOf(time), sight.names);
    const width = Math.min(xOf(row.levels[i + 1]?.[0] ?? sight.chart.end), sight.width) - left;
    const height = Math.round(range * tokens / Math.max(row.most, 1));
    if (width <= 0) return;
    context.fillStyle = colors.level;
    context.fillRect(left, bottom - height - 1, width, 2);
    context.globalAlpha = 0.2;
    context.fillRect(left, bottom - height, width, height);
    context.globalAlpha = 1;
    context.fillStyle = colors.ink;
    if (width > 24) context.fillText(tokens, left + 12, bottom - height - 8);
  });
}

function paintDates(context, colors, row) {
  const job = plan.jobs[row.job];
  const top = yOf(row.track) + 1;
  const height = row.tracks * sight.trackHeight - 1;
  context.fillStyle = colors.ink;
  if (job.release > 0) {
    const x = Math.round(xOf(job.release));
    context.fillRect(x - 2, top, 2, height);
    context.fillRect(x, top, 3, 2);
    context.fillRect(x, top + height - 2, 3, 2);
  }
  if (job.due === undefined) return;
  const x = Math.round(xOf(job.due));
  if (isLate(job)) {
    context.fillStyle = colors.late;
    context.fillRect(x, top + height - 3, xOf(tasks[job.last].end) - x, 3);
  }
  context.fillRect(x - 1, top, 2, height);
  context.fill(new Path2D(`M${x - 5} ${top}h10l-5 7z`));
}

function paintEmphasis(context, colors) {
  const barOf = task => sight.chart.bars[sight.chart.taskBars[task]];
  context.strokeStyle = state.isChain ? colors.late : colors.ink;
  context.lineWidth = 2;
  context.beginPath();
  for (const [from, to] of state.links.filter(([a, b]) => barOf(a) !== barOf(b))) {
    const {start, end} = tasks[from];
    const x = Math.round(xOf(end <= tasks[to].start ? end : start));
    const y = yOf(barOf(to).track) + 2;
    context.moveTo(x, yOf(barOf(from).track + 0.5));
    context.lineTo(x, y);
    context.lineTo(Math.round(xOf(tasks[to].start)), y);
    context.lineTo(Math.round(xOf(tasks[to].start)), yOf(barOf(to).track + 0.5));
  }
  context.stroke();
  context.strokeStyle = colors.ink;
  if (state.task >= 0) context.strokeRect(...boxOf(barOf(state.task)));
}

function paintFrame(context, colors, rows, ticks) {
  context.fillStyle = colors.paper;
  context.fillRect(0, 0, sight.names - 1, sight.height);
  for (const row of rows) {
    const y = yOf(row.track + row.tracks / 2);
    context.fillStyle = colors.line;
    context.fillRect(0, yOf(row.track + row.tracks), sight.width, 1);
    context.font = fontOf(11);
    context.textAlign = 'right';
    context.fillStyle = row.job >= 0 ? colors.late : colors.dim;
    context.fillText(row.note ?? '', sight.names - 8, y);
    const room = sight.names - 20 - context.measureText(row.note ?? '').width;
    context.font = fontOf(13);
    context.textAlign = 'left';
    context.fillStyle = colors.ink;
    context.fillText(row.name, 10, y, Math.max(room, 1));
  }
  context.fillStyle = colors.faint;
  context.fillRect(0, 0, sight.width, AXIS);
  context.fillStyle = colors.dim;
  context.font = fontOf(12);
  context.textAlign = 'left';
  for (const {x, label} of ticks) {
    context.fillRect(x - 1, 8, 1, AXIS - 8);
    if (x + 4 + context.measureText(label).width < sight.width) context.fillText(label, x + 4, 14);
  }
}

function paintChart() {
  layOutChart();
  const {chart} = sight;
  const colors = readColors();
  const context = prepareCanvas(still, sight.width, sight.height);
  const ticks = listTicks();
  const isInSight = (track, count) => yOf(track + count) > AXIS && yOf(track) < sight.height;
  context.fillStyle = colors.faint;
  for (const {x} of ticks) context.fillRect(x - 1, 0, 1, sight.height);
  const rows = chart.rows.filter(row => isInSight(row.track, row.tracks));
  for (const row of rows) paintBackground(context, colors, row);
  const lit = state.lit && new Set(state.lit.map(task => chart.bars[chart.taskBars[task]]));
  const litTasks = new Set(state.lit);
  context.font = fontOf(12);
  context.textAlign = 'center';
  const bars = chart.bars.filter(bar => isInSight(bar.track, 1) &&
    xOf(bar.end) >= sight.names - 1 && xOf(bar.start) <= sight.width);
  const paintAll = (some, paint) => some.forEach(bar => {
    context.globalAlpha = !lit || lit.has(bar) || litTasks.has(bar.task) ? 1 : 0.22;
    paint(context, colors, bar);
  });
  paintAll(bars.filter(bar => bar.start < bar.end), paintBar);
  paintAll(bars.filter(bar => bar.start === bar.end || bar.pin >= 0), paintBadges);
  context.globalAlpha = 1;
  for (const row of rows) {
    if (row.levels) paintLevels(context, colors, row);
    if (row.job >= 0) paintDates(context, colors, row);
  }
  paintNow(context, colors);
  paintEmphasis(context, colors);
  paintFrame(context, colors, rows, ticks);
  paintCursor();
}

function paintCursor() {
  const context = prepareCanvas(byId('chart'), sight.width, sight.height);
  context.drawImage(still, 0, 0, sight.width, sight.height);
  const x = xOf(state.time);
  if (x < sight.names - 0.5) return;
  context.fillStyle = readColors().accent;
  context.fillRect(x - 1, AXIS, 2, sight.height);
  context.fill(new Path2D(`M${x - 6} ${AXIS - 6}h12l-6 8z`));
}

// The row and the bar at a point of the canvas; either may be undefined.
function pickOnChart(x, y) {
  const track = y < AXIS ? -1 : Math.floor((y - AXIS + sight.top) / sight.trackHeight);
  const row = sight.chart.rows.find(r => r.track <= track && track < r.track + r.tracks);
  const time = timeAt(x);
  const bars = x < sight.names ? [] : sight.chart.bars.filter(b => b.track === track);
  // Instant firings in one spot are picked one after another.
  const instants = bars.filter(b => b.start === b.end && Math.abs(xOf(b.start) - x) <= DIAMOND + 1);
  const next = instants[(instants.findIndex(b => b.task === state.task) + 1) % instants.length];
  const under = bars.find(b => b.start <= time && time < b.end);
  return {row, bar: y < yOf(track + 0.5) ? next ?? under : under ?? next};
}

function revealTask(task) {
  const bar = sight.chart.bars[sight.chart.taskBars[task]];
  const scroller = byId('scroller');
  if (xOf(bar.end) < sight.names || xOf(bar.start) > sight.width) {
    scroller.scrollLeft += xOf(bar.start) - sight.width / 2;
  }
  if (yOf(bar.track) < AXIS || yOf(bar.track + 1) > sight.height) {
    scroller.scrollTop += yOf(bar.track) - sight.height / 2;
  }
}

