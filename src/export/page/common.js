// The plan, what is shown of it, and how its times read.
const byId = id => document.getElementById(id);
const plan = JSON.parse(byId('plan').textContent);
const tasks = plan.tasks.map(([title, job, start, end, input, cause, reasons, notes]) =>
  ({title, job, start, end, input, cause, reasons, notes}));
for (const chart of [plan.byResource, plan.byJob].filter(Boolean)) {
  chart.bars = chart.bars.map(
    ([start, end, track, job, task, label, isChangeover, pin, pauses, ...blocked]) =>
      ({start, end, track, job, task, label, isChangeover, pin, pauses, blocked}));
}

// `lit` is a list of tasks, or null if nothing is dimmed; `links` holds pairs of tasks.
const state = {
  time: 0, rows: plan.rows, zoom: 1, job: -1, task: -1, lit: null, links: [], isChain: false,
};

const language = document.documentElement.lang === 'en' ? 'en-GB' : document.documentElement.lang;
const hasClock = plan.origin !== undefined;
const secondsPerStep = plan.step * (plan.unitSeconds ?? 1);
const dayFields = {day: 'numeric', month: 'short'};
const timeFields = {hour: '2-digit', minute: '2-digit', hourCycle: 'h23'};
if (secondsPerStep % 60 !== 0) timeFields.second = '2-digit';
// The plant's clock has no zone, so it is kept as UTC.
const dayFormat = new Intl.DateTimeFormat(language, {...dayFields, timeZone: 'UTC'});
const timeFormat = new Intl.DateTimeFormat(language, {...timeFields, timeZone: 'UTC'});
const toSeconds = steps => plan.origin + Math.round(steps * secondsPerStep);

function formatMoment(steps) {
  if (!hasClock) return `${Number((steps * plan.step).toPrecision(12))} ${plan.unit}`.trim();
  const date = toSeconds(steps) * 1000;
  return `${dayFormat.format(date)} ${timeFormat.format(date)}`;
}

function readColors() {
  const style = getComputedStyle(document.documentElement);
  const names = ['paper', 'ink', 'dim', 'faint', 'line', 'accent', 'late', 'level'];
  return Object.fromEntries(names.map(name => [name, style.getPropertyValue(`--${name}`).trim()]));
}

const fontOf = (size, weight = 400) => `${weight} ${size}px Cantarell, system-ui, sans-serif`;
const isLate = job => job.last >= 0 && job.tardiness > 0;

// A cleared context in CSS pixels.
function prepareCanvas(canvas, width, height) {
  const ratio = window.devicePixelRatio || 1;
  canvas.width = Math.max(1, Math.round(width * ratio));
  canvas.height = Math.max(1, Math.round(height * ratio));
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const context = canvas.getContext('2d');
  context.scale(ratio, ratio);
  context.textBaseline = 'middle';
  return context;
}

