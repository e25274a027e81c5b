// The Gantt chart: a still picture, redrawn when it scrolls or changes, under the cursor.
const AXIS = 26;
const END_MARGIN = 16;
const still = document.createElement('canvas');
let sight = null;

const xOf = time => sight.names + time * sight.scale - sight.left;
const yOf = track => AXIS + track * sight.trackHeight - sight.top;
const timeAt = x => (x - sight.names + sight.left) / sight.scale;

function layOutChart() {
  const chart = plan[state.rows];
  const scroller = byId('scroller');
  const context = still.getContext('2d');
  context.font = fontOf(13);
  const widest = chart.rows.reduce((most, row) =>
    Math.max(most, context.measureText(`${row.name}  ${row.note ?? ''}`).width), 30);
  const trackHeight = chart.tracks <= 12 ? 32 : 20;
  const whole = AXIS + chart.tracks * trackHeight + 1;
  const height = Math.min(whole, Math.round((plan.floor ? 0.4 : 0.65) * innerHeight));
  scroller.style.overflowY = whole > height ? 'scroll' : 'hidden';
  const width = scroller.clientWidth;
  const names = Math.ceil(Math.min(widest + 22, 0.35 * width));
  const scale = state.zoom * Math.max(width - names - END_MARGIN, 1) / chart.end;
  byId('extent').style.width = `${Math.floor(names + chart.end * scale + END_MARGIN)}px`;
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
  const left = Math.max(xOf(bar.start), -10);
  const width = Math.min(xOf(bar.end), sight.width + 10) - left;
  return [left, yOf(bar.track) + inset, width > 4 ? width - 1 : Math.max(width, 0.5),
    sight.trackHeight - 2 * inset];
}

function paintBar(context, colors, bar) {
  const job = plan.jobs[bar.job];
  const [x, y, width, height] = boxOf(bar);
  context.fillStyle = job.color;
  context.fillRect(x, y, width, height);
  for (let i = 0; i < bar.blocked.length; i += 2) {
    const left = Math.max(xOf(bar.blocked[i]), x);
    const right = Math.min(xOf(bar.blocked[i + 1]), x + width);
    if (right <= left) continue;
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
  if (bar.end > job.due && state.rows === 'byResource') {
    const left = Math.max(xOf(job.due), x);
    context.fillStyle = colors.late;
    context.fillRect(left, y + height, x + width - left, 2);
  }
  const left = Math.max(x, sight.names);
  const right = Math.min(x + width, sight.width, bar.blocked.length ? xOf(bar.blocked[0]) : 1e9);
  if (right - left > 12 && context.measureText(bar.label).width + 2 < right - left) {
    context.fillStyle = context.globalAlpha < 1 ? colors.dim : job.ink;
    context.globalAlpha = 1;
    context.fillText(bar.label, (left + right) / 2, y + height / 2 + 1);
  }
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
    const x = Math.round(xOf(tasks[from].end));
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
  const lit = state.lit && new Set(state.lit.map(task => chart.bars[chart.taskBars[task]]));
  const litTasks = new Set(state.lit);
  context.font = fontOf(12);
  context.textAlign = 'center';
  for (const bar of chart.bars) {
    if (!isInSight(bar.track, 1) || xOf(bar.end) < sight.names || xOf(bar.start) > sight.width) {
      continue;
    }
    context.globalAlpha = !lit || lit.has(bar) || litTasks.has(bar.task) ? 1 : 0.22;
    paintBar(context, colors, bar);
  }
  context.globalAlpha = 1;
  const rows = chart.rows.filter(row => isInSight(row.track, row.tracks));
  for (const row of rows) {
    if (row.levels) paintLevels(context, colors, row);
    if (row.job >= 0) paintDates(context, colors, row);
  }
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
  const bar = x < sight.names ? undefined :
    sight.chart.bars.find(b => b.track === track && b.start <= time && time < b.end);
  return {row, bar};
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

